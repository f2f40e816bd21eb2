package io.packlab.api.internal.batch;

import io.packlab.api.Batcher.KeyedHandler;
import io.packlab.api.Bin;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * Each kind of handler, as the dispatcher calls it. It may throw, and it may answer twice or never.
 */
public abstract class HandlerCall<T> {
  static final int ALL_ITEMS = -1;

  interface Answers {
    /** The index is that of an item in the batch, or ALL_ITEMS. */
    void give(int index, Outcome outcome);
  }

  /** Whether answers may come from other threads, after the call has returned. */
  final boolean answersLater;

  private HandlerCall(boolean answersLater) {
    this.answersLater = answersLater;
  }

  abstract void call(@Nullable Object key, Bin<T> batch, Answers answers) throws Exception;

  public static <T> HandlerCall<T> blocking(KeyedHandler<T, ?> handler) {
    return new HandlerCall<>(false) {
      @Override
      void call(@Nullable Object key, Bin<T> batch, Answers answers) throws Exception {
        answers.give(ALL_ITEMS, Outcome.of(handler.handle(key, batch), null));
      }
    };
  }

  public static <T> HandlerCall<T> async(KeyedHandler<T, ? extends CompletionStage<?>> handler) {
    return new HandlerCall<>(true) {
      @Override
      void call(@Nullable Object key, Bin<T> batch, Answers answers) throws Exception {
        follow(handler.handle(key, batch), ALL_ITEMS, answers);
      }
    };
  }

  public static <T> HandlerCall<T> perItem(
      KeyedHandler<T, ? extends List<? extends CompletionStage<?>>> handler) {
    return new HandlerCall<>(true) {
      @Override
      void call(@Nullable Object key, Bin<T> batch, Answers answers) throws Exception {
        List<? extends CompletionStage<?>> stages = handler.handle(key, batch);
        int count = batch.items().size();
        if (stages == null) {
          answers.give(
              ALL_ITEMS,
              bug(new NullPointerException("the handler returned null for its list of results")));
        } else if (stages.size() != count) {
          answers.give(
              ALL_ITEMS,
              bug(
                  new IllegalStateException(
                      "the handler gave " + stages.size() + " results for " + count + " items")));
        } else {
          int index = 0;
          for (CompletionStage<?> stage : stages) {
            follow(stage, index++, answers);
          }
        }
      }
    };
  }

  private static void follow(@Nullable CompletionStage<?> stage, int index, Answers answers) {
    if (stage == null) {
      answers.give(
          index,
          bug(new NullPointerException("the handler gave null in place of a CompletionStage")));
      return;
    }
    try {
      var unused =
          stage.whenComplete((value, fault) -> answers.give(index, Outcome.of(value, fault)));
    } catch (Throwable fault) {
      answers.give(index, Outcome.of(null, fault));
    }
  }

  private static Outcome bug(RuntimeException fault) {
    return new Outcome(null, fault, Outcome.Source.HANDLER_BUG);
  }
}

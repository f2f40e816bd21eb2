package io.packlab.api.internal.batch;

import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** What became of an item in one attempt: a value, unless there is a fault. */
record Outcome(@Nullable Object value, @Nullable Throwable fault, Source source) {
  enum Source {
    /** The handler's answer, or the lack of one in time. Only such a fault is tried again. */
    ANSWER,
    /** The handler's answer has the wrong form, so its items may well have been sent. */
    HANDLER_BUG,
    /** The item did not reach the handler, or the batcher stopped waiting for its answer. */
    BATCHER
  }

  /** A CompletionException stands for its cause. */
  static Outcome of(@Nullable Object value, @Nullable Throwable fault) {
    return fault instanceof CompletionException && fault.getCause() != null
        ? of(value, fault.getCause())
        : new Outcome(value, fault, Source.ANSWER);
  }

  static Outcome unanswered(Throwable fault) {
    return new Outcome(null, fault, Source.BATCHER);
  }
}

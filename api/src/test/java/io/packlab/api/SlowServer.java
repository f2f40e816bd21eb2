package io.packlab.api;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** A handler whose calls the test sees, and answers when it likes. */
final class SlowServer {
  record Call(Bin<Integer> batch, List<CompletableFuture<Integer>> answers) {
    List<Integer> items() {
      return batch.items();
    }

    /** Acknowledges each item that has no answer yet. */
    Call accept() {
      IntStream.range(0, answers.size()).forEach(i -> answers.get(i).complete(items().get(i)));
      return this;
    }
  }

  final BlockingQueue<Call> calls = new LinkedBlockingQueue<>();

  Batcher.Builder<Integer, Integer> batcher(Packer<Integer> packer) {
    return Batcher.perItem(
        packer,
        (key, batch) -> {
          Call call =
              new Call(
                  batch,
                  batch.items().stream().map(item -> new CompletableFuture<Integer>()).toList());
          calls.add(call);
          return call.answers;
        });
  }

  Call next() throws InterruptedException {
    return calls.take();
  }

  static Throwable failure(Future<?> result) {
    return assertThrows(ExecutionException.class, result::get).getCause();
  }

  static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(1);
    }
  }
}

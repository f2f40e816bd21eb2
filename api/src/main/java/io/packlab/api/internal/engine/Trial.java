package io.packlab.api.internal.engine;

import io.packlab.api.Bin;
import io.packlab.api.CloseReason;
import io.packlab.api.internal.Rules;
import io.packlab.api.internal.table.BinTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A run apart from the stream. It packs the numbers of held items, and its bins bind nobody. */
final class Trial {
  private final Run run;
  private long arrivals;

  Trial(RunFactory runs, RunContext stream, long seed) {
    Rules rules = stream.rules.forTrial();
    run =
        runs.start(
            new RunContext(
                stream.algorithm,
                rules,
                new BinTable(rules, 0, true),
                stream.searchNanos,
                stream.metrics),
            seed,
            Rules.UNKNOWN);
  }

  /** Returns the item's number in this trial. */
  long add(long item, long size) {
    run.add(++arrivals, size, item);
    return arrivals;
  }

  /** Asks for the bin of the item with this number. The strategy need not comply. */
  void request(long number) {
    run.evict(number, CloseReason.MAX_WAIT);
  }

  void finish() {
    run.end(CloseReason.FLUSH);
  }

  int peak() {
    return run.peak;
  }

  /** The items of the next closed bin, or null. */
  @SuppressWarnings("unchecked") // The table holds what add was given.
  @Nullable List<Long> poll() {
    Bin<Long> bin = (Bin<Long>) run.table.outbox.poll();
    return bin == null ? null : bin.items();
  }
}

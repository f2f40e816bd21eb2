package io.packlab.api.internal.engine;

import io.packlab.api.CloseReason;
import io.packlab.api.HoldingStrategy.Holder;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds every item, and gives them all to the algorithm at the end: one that takes the largest
 * first, or that needs a length which is not known yet.
 */
final class ReplayHolder implements Holder {
  private final HoldingRun run;
  private final LongFunction<Run> starter;
  private @Nullable Run replay;
  private int @Nullable [] order;
  private int count = -1;
  private int given;

  /** The starter is given the number of items. */
  ReplayHolder(HoldingRun run, LongFunction<Run> starter) {
    this.starter = starter;
    this.run = run;
  }

  @Override
  public void arrive(long item, long size) {}

  /** Listeners are told as it goes, so that the events of a long stream do not pile up. */
  @Override
  public void finish() {
    if (count < 0) {
      count = run.held.count();
      if (run.algorithm.decreasing()) {
        order = run.held.largestFirst(run.table.keepsItems || run.table.outbox.onPlace != null);
      }
      replay = starter.apply(count);
      if (replay instanceof OnlineRun online) {
        online.expect(() -> IntStream.range(0, count).mapToLong(at -> run.held.size(placeOf(at))));
      }
    }
    if (replay != null) {
      while (given < count) {
        give(replay, placeOf(given));
        run.table.outbox.report();
      }
      replay.finish(CloseReason.FLUSH);
      run.peak = replay.peak;
      run.bounds = replay.bounds;
    }
  }

  private int placeOf(int turn) {
    return order == null ? turn : order[turn];
  }

  /** After a throw no more is given. Only a run that holds items has then taken this one. */
  private void give(Run to, int place) {
    try {
      to.add(run.held.arrival(place), run.held.size(place), run.held.item(place));
    } catch (RuntimeException | Error e) {
      given = count;
      if (to instanceof HoldingRun) {
        run.held.remove(place);
      }
      throw e;
    }
    given++;
    run.held.remove(place);
  }
}

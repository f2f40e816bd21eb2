package io.packlab.api.internal.engine;

import io.packlab.api.HoldingStrategy.Holder;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A buffered algorithm under a wait. It runs as a trial, so that its items can be called back: if
 * it does not release an overdue one, the trial is finished, that item's bin leaves, and the other
 * items go into a fresh trial.
 */
final class RecallHolder implements Holder {
  private final HoldingRun run;
  private final RunFactory runs;

  /** Each held item's number in the trial. */
  private final Map<Long, Long> numbers = new TreeMap<>();

  private Trial trial;
  private long bins;

  RecallHolder(HoldingRun run, RunFactory runs) {
    this.runs = runs;
    this.run = run;
    trial = new Trial(runs, run.context, run.seed);
  }

  @Override
  public void arrive(long item, long size) {
    numbers.put(item, trial.add(item, size));
    sendClosedBins();
  }

  @Override
  public void release(long item) {
    trial.request(numbers.getOrDefault(item, 0L));
    sendClosedBins();
    if (numbers.containsKey(item)) {
      trial.finish();
      for (List<Long> bin; (bin = trial.poll()) != null; ) {
        if (bin.contains(item)) {
          send(bin);
        }
      }
      trial = new Trial(runs, run.context, run.seed + bins);
      for (long other : numbers.keySet().toArray(Long[]::new)) {
        arrive(other, run.size(other));
      }
    }
  }

  @Override
  public void finish() {
    trial.finish();
    sendClosedBins();
  }

  private void sendClosedBins() {
    run.peak = Math.max(run.peak, trial.peak());
    for (List<Long> bin; (bin = trial.poll()) != null; ) {
      send(bin);
    }
  }

  private void send(List<Long> bin) {
    bin.forEach(numbers::remove);
    run.send(bin);
    bins++;
  }
}

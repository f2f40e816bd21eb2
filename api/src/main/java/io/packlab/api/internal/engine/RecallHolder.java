package io.packlab.api.internal.engine;

import io.packlab.api.Bin;
import io.packlab.api.HoldingStrategy.Holder;
import java.util.Map;
import java.util.TreeMap;

/**
 * A buffered algorithm under a wait. It runs as a trial, so that its items can be called back: if
 * it does not release an overdue one, the trial is finished, that item's bin leaves, and the other
 * items go into a fresh trial.
 */
final class RecallHolder implements Holder {
  private final HoldingRun run;

  /** Each held item's number in the trial. */
  private final Map<Long, Long> numbers = new TreeMap<>();

  private PackingEngine<Long> trial;
  private long bins;

  RecallHolder(HoldingRun run) {
    this.run = run;
    trial = run.trial(run.seed);
  }

  @Override
  public void arrive(long item, long size) {
    numbers.put(item, trial.arrivals() + 1);
    trial.add(null, item, size);
    sendClosedBins();
  }

  @Override
  public void release(long item) {
    trial.request(numbers.getOrDefault(item, 0L));
    sendClosedBins();
    if (numbers.containsKey(item)) {
      trial.finish();
      for (Bin<Long> bin; (bin = trial.poll()) != null; ) {
        if (bin.items().contains(item)) {
          send(bin);
        }
      }
      trial = run.trial(run.seed + bins);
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
    for (Bin<Long> bin; (bin = trial.poll()) != null; ) {
      send(bin);
    }
  }

  private void send(Bin<Long> bin) {
    bin.items().forEach(numbers::remove);
    run.send(bin.items());
    bins++;
  }
}

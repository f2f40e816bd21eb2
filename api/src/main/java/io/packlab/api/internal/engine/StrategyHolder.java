package io.packlab.api.internal.engine;

import static io.packlab.api.internal.table.BinTable.NO_ROW;
import static java.util.Objects.requireNonNull;

import io.packlab.api.AlgorithmException;
import io.packlab.api.Bounds;
import io.packlab.api.HoldingStrategy;
import io.packlab.api.HoldingStrategy.Holder;
import io.packlab.api.Need;
import io.packlab.api.internal.RuleViolation;
import io.packlab.api.internal.Rules;
import java.util.LinkedHashMap;
import java.util.Map;

/** A {@link HoldingStrategy}, and the checks on its every move, as Buffer describes them. */
public final class StrategyHolder implements Holder {
  /** Starts the strategy on a holder's items. */
  public interface Starter {
    Holder start(StrategyHolder holder);
  }

  private final HoldingRun run;
  private final Holder strategy;

  /** The rows of its open bins. The strategy counts the bins of its own run from 1. */
  private final Map<Long, Integer> open = new LinkedHashMap<>();

  private long opened;

  /** What is held, as whole bins and a rest under the capacity: the total may exceed a long. */
  private long wholeBins;

  private long rest;

  /** Whether the strategy has finished or failed, and is asked nothing more. */
  private boolean done;

  StrategyHolder(HoldingRun run, Starter starter) {
    this.run = run;

    try {
      strategy = requireNonNull(starter.start(this), "start returned null");
    } catch (Throwable e) {
      throw fail("at the start", e);
    }
  }

  @Override
  public void arrive(long item, long size) {
    hold(size);
    try {
      strategy.arrive(item, size);
      if (overLimit()) {
        throw new RuleViolation(
            "held more than " + limit() + (limit() == 1 ? " bin's" : " bins'") + " worth");
      }
    } catch (Throwable e) {
      throw fail(BoundAlgorithm.atItem(run.arrival, size), e);
    }
    run.peak = (int) Math.max(run.peak, Math.max(1, binsHeld()));
  }

  @Override
  public void release(long item) {
    try {
      strategy.release(item);
    } catch (Throwable e) {
      throw fail("when item " + item + " was overdue", e);
    }
  }

  @Override
  public void finish() {
    if (!done) {
      done = true;
      try {
        strategy.finish();
        requireAllPlaced();
      } catch (Throwable e) {
        throw fail("at the end", e);
      }
    }
    open.values().forEach(run::close);
    open.clear();
  }

  public Run run() {
    return run;
  }

  public Rules rules() {
    return run.rules;
  }

  public int limit() {
    return run.algorithm.maxOpen();
  }

  public boolean overLimit() {
    return binsHeld() > limit();
  }

  public long searchNanos() {
    run.require(Need.TIME);
    return run.context.searchNanos;
  }

  public void report(Bounds bounds) {
    run.bounds = bounds;
    run.context.onBounds.accept(bounds);
  }

  public long size(long item) {
    return run.size(item);
  }

  public void send(long[] items) {
    if (items.length == 0) {
      throw new RuleViolation("sent a bin with no item");
    }
    int row = run.put(NO_ROW, items[0]);
    opened++;
    try {
      for (int i = 1; i < items.length; i++) {
        run.put(row, items[i]);
      }
    } finally {
      // After a violation too, since the items before it have their bin.
      deliver(row);
    }
  }

  public long open(long item) {
    int row = run.put(NO_ROW, item);
    open.put(++opened, row);
    return opened;
  }

  public void put(long bin, long item) {
    run.put(row(bin), item);
  }

  public void close(long bin) {
    deliver(row(bin));
    open.remove(bin);
  }

  private int row(long bin) {
    Integer row = open.get(bin);
    if (row == null) {
      throw Run.noSuchBin();
    }
    return row;
  }

  private void deliver(int row) {
    hold(-run.table.row(row).level());
    run.close(row);
  }

  /** Adds up to a bin's worth, of either sign. */
  private void hold(long size) {
    rest += size;
    int carry = rest >= run.capacity ? 1 : rest < 0 ? -1 : 0;
    rest -= carry * run.capacity;
    wholeBins += carry;
  }

  private long binsHeld() {
    return wholeBins + (rest > 0 ? 1 : 0);
  }

  /** It also holds the last bounds that were reported against the bins that were made. */
  private void requireAllPlaced() {
    if (run.held.count() > 0) {
      throw new RuleViolation("left item " + run.held.number(run.held.next(0)) + " without a bin");
    }
    Bounds claim = run.bounds;
    if (claim != null
        && (claim.lower() > opened || claim.relaxed() > claim.lower() || claim.relaxed() < 0)) {
      run.bounds = null;
      throw new RuleViolation("made " + opened + " bins after it had reported " + claim);
    }
  }

  private AlgorithmException fail(String when, Throwable cause) {
    done = true;
    return run.algorithm.blame(when, cause);
  }
}

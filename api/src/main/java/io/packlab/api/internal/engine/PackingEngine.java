package io.packlab.api.internal.engine;

import io.packlab.api.AlgorithmException;
import io.packlab.api.Bin;
import io.packlab.api.Bounds;
import io.packlab.api.CloseReason;
import io.packlab.api.HoldingStrategy;
import io.packlab.api.Model;
import io.packlab.api.Need;
import io.packlab.api.Oversize;
import io.packlab.api.Packing;
import io.packlab.api.internal.Rules;
import io.packlab.api.internal.table.BinTable;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One stream, from its items to its closed bins. Packers, batchers, {@code pack} and plans all go
 * through {@link #add}. Not thread-safe.
 *
 * <p>A throw from the clock or from a key refuses the item, and harms nothing. After any other
 * throw the engine has {@linkplain #hasFailed failed}, and can only {@link #finish}. That still
 * delivers every item exactly once, except for one that the algorithm did not take.
 *
 * @param <T> the type of the items, if the table keeps them
 */
public final class PackingEngine<T> {
  /** While a timed wait runs, a search may take one in so many parts of it. */
  private static final int SEARCH_SHARE = 10;

  public final BinTable table;

  /** Is called from within a search. */
  public Consumer<? super Bounds> onBounds = bounds -> {};

  final BoundAlgorithm algorithm;
  final Rules rules;
  final boolean evicts;

  /** The time for a search that starts now. */
  long searchNanos;

  private final long seed;
  private final long largest;
  private final long padding;
  private final boolean timed;

  /** With keys, each has a run; without, there is at most this one. */
  private final @Nullable KeyedRuns keys;

  private @Nullable Run only;

  /** Runs that take no more items, and may still have some. */
  private final Set<Run> ending = new LinkedHashSet<>();

  /** The oversize items of an offline algorithm, which get the last bins. */
  private @Nullable HeldItems oversize;

  private long arrivals;
  private long started;
  private long ownBins;
  private int peak;
  private boolean stopped;
  private boolean finished;

  /** The sum over the runs that have ended, while each had bounds and was its key's only run. */
  private @Nullable Bounds proved = new Bounds(0, 0, 0);

  /** After earlier bins, it numbers on from them, and goes on to another seed. */
  public PackingEngine(
      BoundAlgorithm algorithm, Rules rules, long earlierBins, boolean keepsItems) {
    this.algorithm = algorithm;
    this.rules = rules;
    seed = rules.seed + earlierBins;
    table = new BinTable(rules, earlierBins, keepsItems);
    evicts = rules.evicts;
    largest = rules.largest();
    padding = rules.padding();
    timed = rules.waitNanos != Rules.NO_LIMIT;
    keys = rules.maxKeys > 0 ? new KeyedRuns() : null;
    searchNanos =
        Math.min(rules.searchNanos, timed ? rules.waitNanos / SEARCH_SHARE : Rules.NO_LIMIT);
    if (rules.isSingleRun()) {
      startRun(null);
    }
  }

  /**
   * Packs an item whose size the rules do not refuse.
   *
   * @return its bin's number, {@link Packing#HELD} or {@link Packing#SKIPPED}
   */
  public long add(@Nullable Object key, @Nullable T item, long size) {
    if (stopped) {
      throw new IllegalStateException("this run has " + (finished ? "finished" : "failed"));
    }
    if (timed) {
      expire();
    }
    long bin;
    if (size <= largest) {
      Run run = runOf(key);
      stopped = true;
      bin = (run != null ? run : startRun(key)).add(++arrivals, size + padding, item);
    } else {
      bin = addOversize(key, item, size);
    }
    while (evicts && table.waits.isOverdueAt(arrivals)) {
      evict(CloseReason.MAX_WAIT);
    }
    stopped = false;
    return bin;
  }

  public void expect(long[] sizes, int count) {
    if (only instanceof OnlineRun run) {
      run.expect(
          () ->
              Arrays.stream(sizes, 0, count)
                  .filter(s -> s >= 0 && s <= largest)
                  .map(s -> s + padding));
    }
  }

  /** Returns the next closed bin, or null. */
  @SuppressWarnings("unchecked") // The table holds what add was given.
  public @Nullable Bin<T> poll() {
    return (Bin<T>) table.outbox.poll();
  }

  /** Sends off the bins whose time is up. */
  public void expire() {
    if (timed && !stopped) {
      table.waits.readClock();
      while (table.waits.isTimedOut()) {
        evictOldest(CloseReason.MAX_WAIT);
      }
    }
  }

  /** Sends off the bin of the item that has waited longest, and returns whether there was one. */
  public boolean evictOldest(CloseReason reason) {
    if (stopped || table.waits.isEmpty()) {
      return false;
    }
    stopped = true;
    evict(reason);
    stopped = false;
    return true;
  }

  /** As of the last {@link #add} or {@link #expire}; NO_LIMIT if no bin will fall due. */
  public long nanosUntilDue() {
    return stopped ? Rules.NO_LIMIT : table.waits.nanosUntilDue();
  }

  /**
   * Ends the stream. One run's failure keeps back no bin, and is thrown at the end. After any other
   * throw, a further call goes on from there. The runs share the time limit.
   */
  public void finish() {
    stopped = true;
    finished = true;
    table.outbox.reason = CloseReason.FLUSH;
    while (keys != null && keys.size() > 0) {
      retire(keys.stalest());
    }
    if (only != null) {
      retire(only);
    }
    AlgorithmException failure = null;
    boolean anyRun = !ending.isEmpty();
    long limit = searchNanos;
    long start = System.nanoTime();
    long used = 0;
    while (!ending.isEmpty()) {
      Run run = ending.iterator().next();
      searchNanos = limit == Rules.NO_LIMIT ? limit : Math.max(0, limit - used) / ending.size();
      try {
        end(run);
      } catch (AlgorithmException e) {
        failure = failure == null ? e : failure;
      }
      used = System.nanoTime() - start;
    }
    for (int at = 0; oversize != null && (at = oversize.next(at)) >= 0; oversize.remove(at)) {
      table.setApart(oversize.arrival(at), oversize.size(at), oversize.item(at));
    }
    Bounds total = bounds();
    if (total != null && anyRun && !rules.isSingleRun()) {
      onBounds.accept(total);
    }
    table.outbox.report();
    if (failure != null) {
      throw failure;
    }
  }

  public boolean hasFailed() {
    return stopped && !finished;
  }

  public long arrivals() {
    return arrivals;
  }

  /** What a search has proved for the whole stream, or null. */
  public @Nullable Bounds bounds() {
    if (!finished || !ending.isEmpty()) {
      Run run = only != null ? only : ending.stream().findFirst().orElse(null);
      return run != null && rules.isSingleRun() ? run.bounds : null;
    }
    boolean searched = started > 0 || (ownBins > 0 && algorithm.needs().contains(Need.TIME));
    return proved == null || !searched
        ? null
        : new Bounds(table.opened(), ownBins + proved.lower(), ownBins + proved.relaxed());
  }

  /** The most bins that were open at once, or bins' worth held, for any one key. */
  public int peak() {
    int most = Math.max(peak, only == null ? 0 : only.peak);
    for (Run run : keys == null ? List.<Run>of() : keys.all()) {
      most = Math.max(most, run.peak);
    }
    return most;
  }

  /** Starts a run that is given its items in the order that it needs, and knows their number. */
  Run startInOrder(long seed, long length) {
    return algorithm.source().strategy() instanceof HoldingStrategy
        ? new HoldingRun(this, seed, length, StrategyHolder::new)
        : new OnlineRun(this, seed, length);
  }

  /** Asks the one run for an item's bin. The strategy need not comply. */
  void request(long item) {
    if (only != null) {
      only.evict(item);
    }
  }

  private @Nullable Run runOf(@Nullable Object key) {
    return keys == null ? only : keys.find(key);
  }

  private Run startRun(@Nullable Object key) {
    if (keys != null && keys.size() >= rules.maxKeys) {
      table.outbox.reason = CloseReason.MAX_KEYS;
      breakOff(keys.stalest());
      table.outbox.reason = CloseReason.FULL;
    }
    Run run = newRun(seed + started++);
    if (keys == null) {
      only = run;
    } else {
      keys.add(key, run);
    }
    return run;
  }

  /** An algorithm that must see all its items first holds them, with no limit but a wait. */
  private Run newRun(long seed) {
    boolean seesAll =
        keys == null && rules.oversize == Oversize.FAIL && algorithm.model() == Model.ONLINE;
    long length = seesAll || rules.isSingleRun() ? rules.length : Rules.UNKNOWN;
    boolean replays =
        (algorithm.source().decreasing() && !rules.presorted)
            || (length == Rules.UNKNOWN && algorithm.needs().contains(Need.LENGTH));
    if (evicts && (replays || algorithm.model() == Model.OFFLINE)) {
      return new HoldingRun(this, seed, length, WindowHolder::new);
    }
    if (evicts && algorithm.model() == Model.BUFFERED) {
      return new HoldingRun(this, seed, length, RecallHolder::new);
    }
    return replays
        ? new HoldingRun(this, seed, length, ReplayHolder::new)
        : startInOrder(seed, length);
  }

  private long addOversize(@Nullable Object key, @Nullable T item, long size) {
    boolean ownBin = rules.oversize == Oversize.OWN_BIN;
    Run before = ownBin && algorithm.keepsOrder() ? runOf(key) : null;
    stopped = true;
    table.outbox.reason = CloseReason.OVERSIZE;
    if (before != null) {
      breakOff(before);
    }
    ownBins += ownBin ? 1 : 0;
    long bin = Packing.HELD;
    if (ownBin && algorithm.model() == Model.OFFLINE && !evicts) {
      oversize = oversize == null ? new HeldItems(table.keepsItems, 0) : oversize;
      oversize.add(++arrivals, size, item);
    } else {
      bin = table.setApart(++arrivals, size, item);
    }
    table.outbox.reason = CloseReason.FULL;
    return bin;
  }

  /** A fresh run takes over from one that keeps very many bins which have left. */
  private void evict(CloseReason reason) {
    table.outbox.reason = reason;
    if (table.waits.evictOldest() instanceof OnlineRun run) {
      if (run.keepsTooManyFinishedBins()) {
        retire(run);
      }
      if (!ending.isEmpty() && run.isEmpty() && ending.contains(run)) {
        end(run);
      }
    }
    table.outbox.reason = CloseReason.FULL;
  }

  private void breakOff(Run run) {
    proved = null;
    retire(run);
    end(run);
  }

  private void retire(Run run) {
    only = only == run ? null : only;
    if (keys != null) {
      keys.remove(run);
    }
    ending.add(run);
  }

  private void end(Run run) {
    AlgorithmException failure = null;
    try {
      run.finish();
    } catch (AlgorithmException e) {
      failure = e;
      run.finish();
    }
    ending.remove(run);
    peak = Math.max(peak, run.peak);
    Bounds own = run.bounds;
    proved =
        proved == null || own == null
            ? null
            : new Bounds(0, proved.lower() + own.lower(), proved.relaxed() + own.relaxed());
    if (failure != null) {
      throw failure;
    }
  }
}

package io.packlab.api.internal.engine;

import io.packlab.api.AlgorithmException;
import io.packlab.api.Bin;
import io.packlab.api.Bounds;
import io.packlab.api.CloseReason;
import io.packlab.api.Model;
import io.packlab.api.Need;
import io.packlab.api.Oversize;
import io.packlab.api.internal.Rules;
import io.packlab.api.internal.table.BinTable;
import io.packlab.api.internal.table.WaitQueue;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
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

  // The states. They are numbers since each item changes the state twice, and storing a reference
  // costs more.
  private static final int READY = 0;

  /** The algorithm is running, and may not be given another item from within. */
  private static final int BUSY = 1;

  private static final int FAILED = 2;
  private static final int FINISHED = 3;

  public final BinTable table;

  private final RunFactory runs;
  private final RunContext context;
  private final BoundAlgorithm algorithm;
  private final Rules rules;
  private final boolean evicts;

  private final long seed;
  private final long largest;
  private final long padding;
  private final boolean timed;
  private final boolean countsArrivals;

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
  private int state = READY;

  /** The sum over the runs that have ended, while each had bounds and was its key's only run. */
  private @Nullable Bounds proved = new Bounds(0, 0, 0);

  /** After earlier bins, it numbers on from them, and goes on to another seed. */
  public PackingEngine(RunFactory runs, Rules rules, long earlierBins, boolean keepsItems) {
    this.runs = runs;
    algorithm = runs.algorithm();
    this.rules = rules;
    seed = rules.seed + earlierBins;
    table = new BinTable(rules, earlierBins, keepsItems);
    evicts = rules.evicts;
    largest = rules.largest();
    padding = rules.padding();
    timed = rules.waitNanos != Rules.NO_LIMIT;
    countsArrivals = rules.waitArrivals != Rules.NO_LIMIT;
    keys = rules.maxKeys > 0 ? new KeyedRuns() : null;
    context =
        new RunContext(
            algorithm,
            rules,
            table,
            Math.min(rules.searchNanos, timed ? rules.waitNanos / SEARCH_SHARE : Rules.NO_LIMIT),
            new Metrics());
    if (rules.isSingleRun()) {
      startRun(null);
    }
  }

  /**
   * Packs an item whose size the rules do not refuse.
   *
   * @return its bin's number, {@link Run#HELD}, or {@link BinTable#NO_BIN} if it is skipped
   */
  public long add(@Nullable Object key, @Nullable T item, long size) {
    if (state != READY) {
      throw new IllegalStateException(
          "this run "
              + (state == BUSY
                  ? "is placing an item"
                  : state == FAILED ? "has failed" : "has finished"));
    }
    if (timed && !rules.holdsOverdue) {
      expire();
    }
    boolean fits = size <= largest;
    Run run =
        fits || (rules.oversize == Oversize.OWN_BIN && algorithm.keepsOrder()) ? runOf(key) : null;
    state = BUSY;
    try {
      long bin =
          fits
              ? (run != null ? run : startRun(key)).add(++arrivals, size + padding, item)
              : addOversize(run, item, size);
      while (countsArrivals && table.waits.isOverdueAt(arrivals)) {
        evict(table.waits.oldest(), CloseReason.MAX_WAIT);
      }
      state = READY;
      return bin;
    } catch (Throwable fault) {
      state = FAILED;
      throw fault;
    }
  }

  /** The listener is called from within a search. */
  public void onBounds(Consumer<? super Bounds> listener) {
    context.onBounds = listener;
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
    if (timed && state == READY) {
      table.waits.readClock();
      while (table.waits.isTimedOut()) {
        evictNow(table.waits.oldest(), CloseReason.MAX_WAIT);
      }
    }
  }

  /**
   * Sends off the oldest bin whose time is up, among the keys that pass a test, if the gate opens
   * for a bin that is overdue by so many nanoseconds.
   *
   * @return 0 if it sent one, the time until one falls due, or NO_LIMIT if only the tests can
   *     change that
   */
  public long evictOverdue(Predicate<@Nullable Object> ofKey, LongPredicate gate) {
    if (!timed || state != READY) {
      return Rules.NO_LIMIT;
    }
    WaitQueue waits = table.waits;
    int entry = waits.oldest(each -> waits.nanosUntilDue(each) > 0 || ofKey.test(keyOf(each)));
    long left = entry == WaitQueue.NONE ? Rules.NO_LIMIT : waits.nanosUntilDue(entry);
    return left > 0
        ? left
        : gate.test(-left) && evictNow(entry, CloseReason.MAX_WAIT) ? 0 : Rules.NO_LIMIT;
  }

  /**
   * Sends off the oldest bin among the keys that pass a test, and returns whether there was one.
   */
  public boolean evictOldest(Predicate<@Nullable Object> ofKey, CloseReason reason) {
    return state == READY && evictNow(table.waits.oldest(each -> ofKey.test(keyOf(each))), reason);
  }

  /** As of the last {@link #add} or {@link #expire}; NO_LIMIT if no bin will fall due. */
  public long nanosUntilDue() {
    return state != READY ? Rules.NO_LIMIT : table.waits.nanosUntilDue();
  }

  /**
   * Ends the stream. One run's failure keeps back no bin, and is thrown at the end. After any other
   * throw, a further call goes on from there. The runs share the time limit.
   */
  public void finish() {
    state = FINISHED;
    while (keys != null && keys.size() > 0) {
      retire(keys.stalest());
    }
    if (only != null) {
      retire(only);
    }
    AlgorithmException failure = null;
    boolean anyRun = !ending.isEmpty();
    long limit = context.searchNanos;
    long start = System.nanoTime();
    long used = 0;
    while (!ending.isEmpty()) {
      Run run = ending.iterator().next();
      context.searchNanos =
          limit == Rules.NO_LIMIT ? limit : Math.max(0, limit - used) / ending.size();
      try {
        end(run, CloseReason.FLUSH);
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
      context.onBounds.accept(total);
    }
    table.outbox.report();
    if (failure != null) {
      throw failure;
    }
  }

  public boolean hasFailed() {
    return state == FAILED;
  }

  public Map<String, Double> metrics() {
    return context.metrics.sums();
  }

  public long arrivals() {
    return arrivals;
  }

  /** What a search has proved for the whole stream, or null. */
  public @Nullable Bounds bounds() {
    if (state != FINISHED || !ending.isEmpty()) {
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

  private @Nullable Object keyOf(int entry) {
    return ((Run) table.waits.owner(entry)).key;
  }

  private @Nullable Run runOf(@Nullable Object key) {
    return keys == null ? only : keys.find(key);
  }

  private Run startRun(@Nullable Object key) {
    if (keys != null && keys.size() >= rules.maxKeys) {
      breakOff(keys.stalest(), CloseReason.MAX_KEYS);
    }
    Run run = newRun(seed + started++);
    if (keys == null) {
      only = run;
    } else {
      run.key = key;
      keys.add(run);
    }
    return run;
  }

  /** An algorithm that must see all its items first holds them, with no limit but a wait. */
  private Run newRun(long seed) {
    boolean seesAll =
        keys == null && rules.oversize == Oversize.FAIL && algorithm.model() == Model.ONLINE;
    long length = seesAll || rules.isSingleRun() ? rules.length : Rules.UNKNOWN;
    if (evicts && (runs.replays(rules, length) || algorithm.model() == Model.OFFLINE)) {
      return new HoldingRun(context, seed, length, run -> new WindowHolder(run, runs));
    }
    return evicts && algorithm.model() == Model.BUFFERED
        ? new HoldingRun(context, seed, length, run -> new RecallHolder(run, runs))
        : runs.start(context, seed, length);
  }

  /** The run is one that must end first, to keep its items in order. */
  private long addOversize(@Nullable Run before, @Nullable T item, long size) {
    boolean ownBin = rules.oversize == Oversize.OWN_BIN;
    if (before != null) {
      breakOff(before, CloseReason.OVERSIZE);
    }
    ownBins += ownBin ? 1 : 0;
    long bin = Run.HELD;
    if (ownBin && algorithm.model() == Model.OFFLINE && !evicts) {
      oversize = oversize == null ? new HeldItems(table.keepsItems, 0) : oversize;
      oversize.add(++arrivals, size, item);
    } else {
      bin = table.setApart(++arrivals, size, item);
    }
    return bin;
  }

  private boolean evictNow(int entry, CloseReason reason) {
    if (entry != WaitQueue.NONE) {
      state = BUSY;
      try {
        evict(entry, reason);
        state = READY;
      } catch (Throwable fault) {
        state = FAILED;
        throw fault;
      }
    }
    return entry != WaitQueue.NONE;
  }

  /** A fresh run takes over from one that keeps very many bins which have left. */
  private void evict(int entry, CloseReason reason) {
    WaitQueue.Owner owner = table.waits.owner(entry);
    table.waits.evict(entry, reason);
    if (owner instanceof OnlineRun run) {
      if (run.keepsTooManyFinishedBins()) {
        retire(run);
      }
      if (!ending.isEmpty() && run.isEmpty() && ending.contains(run)) {
        end(run, reason);
      }
    }
  }

  private void breakOff(Run run, CloseReason reason) {
    proved = null;
    retire(run);
    end(run, reason);
  }

  private void retire(Run run) {
    only = only == run ? null : only;
    if (keys != null) {
      keys.remove(run);
    }
    ending.add(run);
  }

  private void end(Run run, CloseReason reason) {
    AlgorithmException failure = null;
    try {
      run.end(reason);
    } catch (AlgorithmException e) {
      failure = e;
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

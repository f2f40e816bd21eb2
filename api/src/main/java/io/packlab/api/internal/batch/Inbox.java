package io.packlab.api.internal.batch;

import io.packlab.api.internal.Rules;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Where producers leave their items. Room goes to whoever has waited longest, and an entry that is
 * accepted stays in reach of {@link #abort} until it is settled. No user's code runs here.
 */
final class Inbox {
  /**
   * Waking a thread costs as much as packing a hundred items. So a thread that expects more soon
   * first sleeps this long without asking to be woken.
   */
  static final long NAP_NANOS = 50_000;

  static final long NO_ROOM_WANTED = -1;

  /**
   * So many items may pass the bound for callers that only seem to be the handler's stages. After
   * that each waits out a silence, so that a wrong guess cannot fill the heap.
   */
  private static final int MOST_GUESSES = 1000;

  // Handlers write these, so they lie in the middle of an array, in a cache line of their own.
  private static final int RELEASED_ITEMS = 8;
  private static final int RELEASED_SIZE = 9;
  private static final int SLEEPERS = 10;

  /**
   * All that has come since the last time.
   *
   * @param since when the first entry came
   * @param roomWanted the weight of an item that found no room
   */
  record Arrivals(List<BatchEntry<?>> entries, long since, long roomWanted, boolean closing) {}

  private static final class Waiter {
    final BatchEntry<?> entry;
    final Condition admitted;
    boolean accepted;

    Waiter(BatchEntry<?> entry, Condition admitted) {
      this.entry = entry;
      this.admitted = admitted;
    }
  }

  private final HeldLimit limit;
  private final long napNanos;
  private final Callbacks callbacks;
  private final StageDetector stages;
  private final BatcherClock clock;
  private final AtomicLongArray shared = new AtomicLongArray(19);
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition work = lock.newCondition();
  private final Queue<Waiter> waiters = new ArrayDeque<>();
  private List<BatchEntry<?>> entries = new ArrayList<>();
  private long since;
  private long roomWanted = NO_ROOM_WANTED;

  /** What was taken and may not be done. Only the taker changes it, and then under the lock. */
  private List<List<BatchEntry<?>>> taken = new ArrayList<>();

  private long takenCount;

  /** How many were not settled at the last look. */
  private long keptCount;

  /** The items that passed the bound on a guess since one last found room. */
  private int guesses;

  /** What was accepted, less what was released when that was last read. */
  private long heldItems;

  private long heldSize;
  private long releasedItems;
  private long releasedSize;
  private boolean hasWork;
  private boolean takerSleeps;
  private boolean closing;
  private boolean ended;

  /** A thread that is in a handler or a future's dependent is let in while the batcher closes. */
  Inbox(
      HeldLimit limit,
      long napNanos,
      Callbacks callbacks,
      StageDetector stages,
      BatcherClock clock) {
    this.limit = limit;
    this.napNanos = napNanos;
    this.callbacks = callbacks;
    this.stages = stages;
    this.clock = clock;
  }

  boolean offer(BatchEntry<?> entry) {
    lock.lock();
    try {
      if (tryAccept(entry)) {
        return true;
      }
      roomWanted = Math.max(roomWanted, limit.weight(entry));
      wakeTaker();
      return false;
    } finally {
      lock.unlock();
    }
  }

  /** Waits for room. A callback does not, since the room may be its own to give back. */
  boolean put(BatchEntry<?> entry, long nanos) throws InterruptedException {
    lock.lock();
    try {
      if (tryAccept(entry)) {
        return true;
      }
      if (callbacks.isRunning() || closing) {
        accept(entry);
        return true;
      }
      return await(new Waiter(entry, lock.newCondition()), nanos);
    } finally {
      lock.unlock();
    }
  }

  /** Returns false, and does nothing, once the batcher has ended. */
  boolean putFlush(BatchEntry<?> flush) {
    lock.lock();
    try {
      if (!ended) {
        accept(flush);
      }
      return !ended;
    } finally {
      lock.unlock();
    }
  }

  void release(long items, long size) {
    shared.addAndGet(RELEASED_ITEMS, items);
    if (size != 0) {
      shared.addAndGet(RELEASED_SIZE, size);
    }
    if (shared.get(SLEEPERS) > 0) {
      locked(this::admitWaiters);
    }
  }

  long held() {
    lock.lock();
    try {
      readReleases();
      return ended ? 0 : heldItems;
    } finally {
      lock.unlock();
    }
  }

  /** Only one thread may take. */
  Arrivals take() {
    forgetSettled();
    lock.lock();
    try {
      long wanted =
          Math.max(roomWanted, waiters.isEmpty() ? -1 : limit.weight(waiters.element().entry));
      Arrivals arrivals =
          new Arrivals(entries.isEmpty() ? List.of() : entries, since, wanted, closing);
      if (!entries.isEmpty()) {
        taken.add(entries);
        takenCount += entries.size();
        entries = new ArrayList<>(Math.min(entries.size(), 4096));
      }
      roomWanted = NO_ROOM_WANTED;
      hasWork = false;
      return arrivals;
    } finally {
      lock.unlock();
    }
  }

  /** Returns once there is something to take, or after so long, or on an interrupt. */
  @SuppressWarnings("WaitNotInLoop") // The taker's own loop looks again.
  void awaitWork(long nanos, boolean nap) {
    lock.lock();
    try {
      if (!hasWork) {
        takerSleeps = !nap;
        work.awaitNanos(clock.sleepFor(nap ? Math.min(nanos, napNanos) : nanos));
      }
    } catch (InterruptedException ignored) {
      // Only close ends the taker, since items would be left without a result.
    } finally {
      takerSleeps = false;
      lock.unlock();
    }
  }

  void wake() {
    locked(this::wakeTaker);
  }

  /** Refuses producers from now on, also those that wait. */
  void close() {
    locked(
        () -> {
          closing = true;
          waiters.forEach(waiter -> waiter.admitted.signal());
          wakeTaker();
        });
  }

  /** Refuses everybody from now on, unless there is still something to take. */
  boolean endIfEmpty() {
    lock.lock();
    try {
      ended |= entries.isEmpty();
      return ended;
    } finally {
      lock.unlock();
    }
  }

  /** Refuses everybody from now on, and returns the entries that are not done. */
  List<BatchEntry<?>> abort() {
    lock.lock();
    try {
      close();
      ended = true;
      List<BatchEntry<?>> left = unsettled(taken);
      left.addAll(unsettled(List.of(entries)));
      return left;
    } finally {
      lock.unlock();
    }
  }

  private boolean tryAccept(BatchEntry<?> entry) {
    if (closing && (ended || !(callbacks.isRunning() || stages.inKnownStage()))) {
      throw closed();
    }
    if (!waiters.isEmpty() || !limit.fits(limit.weight(entry), heldItems, heldSize)) {
      admitWaiters();
      if (entry.isHeld()
          && (!waiters.isEmpty() || !limit.fits(limit.weight(entry), heldItems, heldSize))) {
        return false;
      }
      guesses = 0;
    }
    accept(entry);
    return true;
  }

  /** Whoever finds room puts the waiters' entries in for them, so nobody can take it meanwhile. */
  private void admitWaiters() {
    readReleases();
    while (!closing
        && !waiters.isEmpty()
        && limit.fits(limit.weight(waiters.element().entry), heldItems, heldSize)) {
      Waiter first = waiters.remove();
      guesses = 0;
      accept(first.entry);
      first.accepted = true;
      first.admitted.signal();
    }
  }

  private boolean await(Waiter waiter, long nanos) throws InterruptedException {
    waiters.add(waiter);
    wakeTaker();
    long start = clock.nanos();
    boolean sleeps = false;
    try {
      for (long waited = 0;
          !waiter.accepted && !closing && waited < nanos;
          waited = clock.since(start)) {
        long patience = sleeps ? stages.nanosToWait() : napNanos;
        if (sleeps && patience == 0) {
          patience = guesses < MOST_GUESSES ? 0 : StageDetector.SILENCE_NANOS - waited;
          if (patience <= 0) {
            passBound(waiter);
            break;
          }
        }
        long turn = Math.min(patience, nanos == Rules.NO_LIMIT ? nanos : nanos - waited);
        if (turn == Rules.NO_LIMIT) {
          waiter.admitted.await();
        } else if (turn > 0) {
          waiter.admitted.awaitNanos(clock.sleepFor(turn));
        }
        if (!sleeps) {
          sleeps = true;
          shared.incrementAndGet(SLEEPERS);
        }
        admitWaiters();
      }
    } catch (InterruptedException e) {
      if (!waiter.accepted) {
        throw e;
      }
      Thread.currentThread().interrupt();
    } finally {
      shared.addAndGet(SLEEPERS, sleeps ? -1 : 0);
      if (!waiter.accepted) {
        waiters.remove(waiter);
        // The next in line may fit, or may need open bins to leave. So may this one's next try.
        roomWanted = Math.max(roomWanted, limit.weight(waiter.entry));
        admitWaiters();
        wakeTaker();
      }
    }
    if (!waiter.accepted && closing) {
      throw closed();
    }
    return waiter.accepted;
  }

  private void passBound(Waiter stage) {
    guesses = Math.min(MOST_GUESSES, guesses + 1);
    waiters.remove(stage);
    accept(stage.entry);
    stage.accepted = true;
    admitWaiters();
  }

  private void accept(BatchEntry<?> entry) {
    if (entries.isEmpty()) {
      since = clock.nanos();
      wakeTaker();
    }
    entries.add(entry);
    if (entry.isHeld()) {
      heldItems++;
      heldSize += limit.weight(entry);
    }
  }

  private void readReleases() {
    long items = shared.get(RELEASED_ITEMS);
    long size = shared.get(RELEASED_SIZE);
    heldItems -= items - releasedItems;
    heldSize -= size - releasedSize;
    releasedItems = items;
    releasedSize = size;
  }

  private void wakeTaker() {
    hasWork = true;
    if (takerSleeps) {
      takerSleeps = false;
      work.signal();
    }
  }

  private void forgetSettled() {
    if (takenCount > 256 + 2 * keptCount && takenCount > 4 * held()) {
      List<BatchEntry<?>> left = unsettled(taken);
      locked(() -> taken = new ArrayList<>(List.of(left)));
      takenCount = left.size();
      keptCount = takenCount;
    }
  }

  private static List<BatchEntry<?>> unsettled(List<List<BatchEntry<?>>> lists) {
    List<BatchEntry<?>> left = new ArrayList<>();
    for (List<BatchEntry<?>> list : lists) {
      for (BatchEntry<?> entry : list) {
        if (!entry.isSettled()) {
          left.add(entry);
        }
      }
    }
    return left;
  }

  private void locked(Runnable action) {
    lock.lock();
    try {
      action.run();
    } finally {
      lock.unlock();
    }
  }

  private static RejectedExecutionException closed() {
    return new RejectedExecutionException("the batcher is closed");
  }
}

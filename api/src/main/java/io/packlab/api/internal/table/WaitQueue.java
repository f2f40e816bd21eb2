package io.packlab.api.internal.table;

import io.packlab.api.CloseReason;
import io.packlab.api.internal.Rules;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The ages of what waits to leave, over all keys, the oldest first. Nothing is told here when it
 * leaves by itself: its entry is dropped once it is the oldest, or when the arrays run out.
 */
public final class WaitQueue {
  public static final int NONE = -1;

  /** Has bins or held items that wait, each known by a number of the owner's choice. */
  public interface Owner {
    boolean isWaiting(long subject);

    /** Makes the subject leave now, in a bin. */
    void evict(long subject, CloseReason reason);
  }

  private final Rules rules;
  private long[] arrivals = {};
  private long[] times = {};
  private long[] subjects = {};
  private Owner[] owners = {};
  private int head;
  private int tail;
  private long now;

  WaitQueue(Rules rules) {
    this.rules = rules;
  }

  public void readClock() {
    now = rules.clock.getAsLong();
  }

  public void setTime(long time) {
    now = time;
  }

  public void add(long arrival, Owner owner, long subject) {
    if (tail == arrivals.length) {
      compact();
    }
    arrivals[tail] = arrival;
    times[tail] = now;
    subjects[tail] = subject;
    if (owners[tail] != owner) {
      owners[tail] = owner;
    }
    tail++;
  }

  /** Whether the oldest may not stay for the arrival after this one. */
  public boolean isOverdueAt(long arrival) {
    while (head < tail && arrival - arrivals[head] >= rules.waitArrivals) {
      if (isWaiting(head)) {
        return true;
      }
      head++;
    }
    return false;
  }

  /** Whether the oldest has had its time, as of the last reading of the clock. */
  public boolean isTimedOut() {
    return head < tail && now - times[head] >= rules.waitNanos && nanosUntilDue() <= 0;
  }

  /** As of the last reading of the clock; NO_LIMIT if nothing waits, or there is no time limit. */
  public long nanosUntilDue() {
    return isEmpty() ? Rules.NO_LIMIT : nanosUntilDue(head);
  }

  public long nanosUntilDue(int entry) {
    return rules.waitNanos == Rules.NO_LIMIT
        ? Rules.NO_LIMIT
        : rules.waitNanos - Math.max(0, now - times[entry]);
  }

  /** The oldest entry that passes a test, or NONE. It is valid until the next {@link #add}. */
  public int oldest(IntPredicate test) {
    for (int entry = isEmpty() ? tail : head; entry < tail; entry++) {
      if (isWaiting(entry) && test.test(entry)) {
        return entry;
      }
    }
    return NONE;
  }

  /** The entry that one of the tests above has just found. */
  public int oldest() {
    return head;
  }

  public Owner owner(int entry) {
    return owners[entry];
  }

  public boolean isEmpty() {
    while (head < tail && !isWaiting(head)) {
      head++;
    }
    return head == tail;
  }

  public void evict(int entry, CloseReason reason) {
    owners[entry].evict(subjects[entry], reason);
  }

  private boolean isWaiting(int entry) {
    return owners[entry].isWaiting(subjects[entry]);
  }

  private void compact() {
    int kept = 0;
    for (int entry = head; entry < tail; entry++) {
      if (isWaiting(entry)) {
        arrivals[kept] = arrivals[entry];
        times[kept] = times[entry];
        subjects[kept] = subjects[entry];
        owners[kept++] = owners[entry];
      }
    }
    head = 0;
    tail = kept;
    int length = Math.max(3 * kept, Math.min(2 * arrivals.length + 8, 1024));
    if (length > arrivals.length) {
      arrivals = Arrays.copyOf(arrivals, length);
      times = Arrays.copyOf(times, length);
      subjects = Arrays.copyOf(subjects, length);
      owners = Arrays.copyOf(owners, length);
    }
  }
}

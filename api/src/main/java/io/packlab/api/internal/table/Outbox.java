package io.packlab.api.internal.table;

import io.packlab.api.Bin;
import io.packlab.api.CloseReason;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * What has happened and is not yet told. It waits here until the strategy has returned, so that a
 * fault in the caller's code is never blamed on the strategy. Nothing is told twice.
 */
public final class Outbox {
  /** Is told of an item and its bin, or of a bin and its level. */
  public interface Listener {
    void tell(long subject, long value);
  }

  public @Nullable Listener onPlace;
  public @Nullable Listener onClose;

  /** If there is a queue, it gets the reason for each bin that closes. */
  public @Nullable Queue<CloseReason> reasons;

  /** The closed bins, if the table keeps items. Mostly there is at most one. */
  private @Nullable Bin<?> first;

  private final ArrayDeque<Bin<?>> later = new ArrayDeque<>(2);

  /** For the listeners, in pairs: an item and its bin, or a bin's negated number and its level. */
  private long[] events = {};

  private int head;
  private int tail;

  public void placed(long item, long bin) {
    if (onPlace != null) {
      note(item, bin);
    }
  }

  void closed(long bin, long level, CloseReason reason) {
    if (reasons != null) {
      reasons.add(reason);
    }
    if (onClose != null) {
      note(-bin, level);
    }
  }

  void add(Bin<?> bin) {
    if (first == null) {
      first = bin;
    } else {
      later.add(bin);
    }
  }

  public boolean hasBin() {
    return first != null;
  }

  public @Nullable Bin<?> poll() {
    Bin<?> bin = first;
    first = null;
    if (!later.isEmpty()) {
      first = later.poll();
    }
    return bin;
  }

  /** Tells the listeners. */
  public void report() {
    if (tail > 0) {
      tellAll();
    }
  }

  private void tellAll() {
    while (head < tail) {
      long subject = events[head++];
      long value = events[head++];
      if (subject > 0 && onPlace != null) {
        onPlace.tell(subject, value);
      } else if (subject < 0 && onClose != null) {
        onClose.tell(-subject, value);
      }
    }
    head = 0;
    tail = 0;
  }

  private void note(long subject, long value) {
    if (tail == events.length) {
      events = Arrays.copyOf(events, Math.max(16, 2 * tail));
    }
    events[tail++] = subject;
    events[tail++] = value;
  }
}

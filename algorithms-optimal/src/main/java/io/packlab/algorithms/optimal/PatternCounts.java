package io.packlab.algorithms.optimal;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Some bins, as patterns with repeats. Immutable; a layout shares those that it extends. */
final class PatternCounts {
  static final PatternCounts EMPTY = new PatternCounts(null, new Run(Pattern.EMPTY, 0), 0);

  /** So many bins of one pattern. */
  record Run(Pattern pattern, int times) {}

  final long bins;

  private final @Nullable PatternCounts before;
  private final Run last;

  private PatternCounts(@Nullable PatternCounts before, Run last, long bins) {
    this.before = before;
    this.last = last;
    this.bins = bins;
  }

  PatternCounts plus(Pattern pattern, int times) {
    return new PatternCounts(this, new Run(pattern, times), bins + times);
  }

  Collection<Run> runs() {
    Deque<Run> runs = new ArrayDeque<>();
    for (PatternCounts at = this; at.before != null; at = at.before) {
      runs.addFirst(at.last);
    }
    return runs;
  }
}

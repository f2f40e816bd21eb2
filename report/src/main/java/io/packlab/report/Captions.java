package io.packlab.report;

import io.packlab.runner.results.Manifest.WorkloadEntry;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.stream.Stream;

/** What a figure must say to stand alone. */
final class Captions {
  static final String BARS = " Bars are 95% intervals, where they exceed the marker.";

  static final String SURELY =
      "with 95% confidence, allowing for the number of algorithms and settings.";
  static final String BOUND =
      " The dotted line is the waste at the ratio 1 + 1/(4(k+1)): on uniform sizes, no online"
          + " algorithm with k open bins does better in the long run (Theorem 4 of Robertson, 2014,"
          + " after Csirik and Johnson, 1991).";

  private Captions() {}

  /** As in "a, b and c". */
  static String listed(Collection<String> names) {
    List<String> all = List.copyOf(names);
    int last = all.size() - 1;
    return last < 1
        ? String.join("", all)
        : String.join(", ", all.subList(0, last)) + " and " + all.get(last);
  }

  /** The same, but as "a, b and 7 more" beyond so many. */
  static String listed(List<String> names, int most) {
    return names.size() <= most + 1
        ? listed(names)
        : String.join(", ", names.subList(0, most)) + " and " + (names.size() - most) + " more";
  }

  /** The items, the capacity and the trials, each as a range if the workloads differ. */
  static String setting(List<WorkloadEntry> workloads) {
    String items = range(workloads.stream().flatMap(Captions::items));
    String capacity = range(workloads.stream().flatMap(Captions::capacities));
    String trials = range(workloads.stream().map(workload -> (long) workload.trials()));
    return (trials.equals("1") ? " There is one trial" : " There are " + trials + " trials")
        + (items.isEmpty() ? "" : " of " + items + " items")
        + (workloads.size() > 1 ? " for each workload" : "")
        + (capacity.isEmpty() ? "" : ", with capacity " + capacity)
        + ".";
  }

  /** A folder of the first release has these two only in a generated workload's identity. */
  private static Stream<Long> items(WorkloadEntry workload) {
    return workload.items() != null ? Stream.of(workload.items()) : identity(workload, "items");
  }

  private static Stream<Long> capacities(WorkloadEntry workload) {
    return workload.capacities() != null
        ? workload.capacities().stream()
        : identity(workload, "capacity");
  }

  private static Stream<Long> identity(WorkloadEntry workload, String key) {
    return Stream.ofNullable(workload.identity().get(key))
        .filter(text -> text.matches("\\d{1,18}"))
        .map(Long::valueOf);
  }

  private static String range(Stream<Long> values) {
    LongSummaryStatistics range = values.mapToLong(value -> value).summaryStatistics();
    if (range.getCount() == 0) {
      return "";
    }
    return String.format(Locale.ROOT, "%,d", range.getMin())
        + (range.getMax() == range.getMin()
            ? ""
            : String.format(Locale.ROOT, " to %,d", range.getMax()));
  }
}

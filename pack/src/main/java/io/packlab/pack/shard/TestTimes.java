package io.packlab.pack.shard;

import io.packlab.input.Messages;
import io.packlab.input.ReadOptions;
import io.packlab.input.Source;
import io.packlab.input.items.TimesFile;
import io.packlab.output.NumberText;
import io.packlab.pack.shard.RunTimes.Test;
import io.packlab.pack.shard.TestNames.Match;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * Today's names, each with its time. A test takes its mean over the files that have it, and a name
 * the sum of its tests. The names are sorted, and times are summed as whole numbers, so that
 * nothing depends on the order in which a worker was given its names and files.
 */
public final class TestTimes {
  private static final long NONE = -1;

  private record Total(long micros, int files) {
    Total plus(Total other) {
      return new Total(micros + other.micros, files + other.files);
    }
  }

  /** The tests of one name in a suite, which may be a class that has nested ones. */
  private record Suite(Match owner, String name) {}

  private static final class SuiteTime {
    long cases;
    long setup;
    long whole;
    long nested;

    /** The time of a class includes that of its nested classes, if its report says that much. */
    long total() {
      return cases + (whole > 0 ? whole : Math.max(setup, nested));
    }
  }

  private final List<String> names;
  private final TestNames index;
  private final Map<Test, Total> totals = new HashMap<>();
  private final List<String> withoutUnit = new ArrayList<>();
  private boolean someHaveUnit;
  private String unmatched = "";
  private boolean hasCaseWithoutFile;
  private long[] micros = {};
  private long mean = NONE;

  public TestTimes(Collection<String> today) {
    names = List.copyOf(new TreeSet<>(today));
    index = new TestNames(names);
  }

  public void read(Source source, ReadOptions options, Consumer<String> notes) {
    RunTimes run = new RunTimes(index);
    boolean hasUnit = TimesFile.read(source, options, notes, run);
    run.times.entrySet().removeIf(time -> time.getKey().owner().isEmpty() || time.getValue() < 0);
    run.times.forEach((test, time) -> totals.merge(test, new Total(time, 1), Total::plus));
    unmatched = unmatched.isEmpty() ? run.unmatched : unmatched;
    hasCaseWithoutFile |= run.hasCaseWithoutFile;
    someHaveUnit |= hasUnit && !run.times.isEmpty();
    if (!hasUnit && !run.times.isEmpty()) {
      withoutUnit.add(source.name());
    }
  }

  /** Ends the reading of times, and returns a line that says how many names have one. */
  public String settle() {
    micros = sums();
    LongSummaryStatistics known =
        Arrays.stream(micros).filter(time -> time != NONE).summaryStatistics();
    mean = known.getSum() / Math.max(1, known.getCount());
    if (known.getCount() == 0) {
      return "warning: none of the "
          + Messages.count(names.size(), "name")
          + " has a time, so they are spread evenly"
          + whyNoneMatches();
    }
    return known.getCount()
        + " of "
        + Messages.count(names.size(), "name")
        + " had a time"
        + (known.getCount() < names.size() ? "; the others get the mean, " + shown(mean, 3) : "")
        + (someHaveUnit && !withoutUnit.isEmpty()
            ? "; "
                + withoutUnit.get(0)
                + " names no unit, so it is taken to have seconds, unless you give --unit"
            : "");
  }

  /** Times that match only at a name's end count where there are no exact ones. */
  private long[] sums() {
    Map<Suite, SuiteTime> suites = new HashMap<>();
    totals.forEach(
        (test, total) -> {
          SuiteTime suite =
              suites.computeIfAbsent(
                  new Suite(test.owner().orElseThrow(), test.suite()), first -> new SuiteTime());
          long time = total.micros / total.files;
          switch (test.part()) {
            case CASE -> suite.cases += time;
            case SETUP -> suite.setup += time;
            case WHOLE_SUITE -> suite.whole += time;
          }
        });
    long[] exact = new long[names.size()];
    Arrays.fill(exact, NONE);
    long[] loose = exact.clone();
    List<Map.Entry<Suite, SuiteTime>> innermostFirst = new ArrayList<>(suites.entrySet());
    innermostFirst.sort(Comparator.comparingInt(entry -> -entry.getKey().name.length()));
    for (Map.Entry<Suite, SuiteTime> entry : innermostFirst) {
      Suite suite = entry.getKey();
      SuiteTime outer = null;
      for (int end = suite.name.length();
          outer == null && (end = suite.name.lastIndexOf('$', end - 1)) > 0; ) {
        outer = suites.get(new Suite(suite.owner, suite.name.substring(0, end)));
      }
      if (outer != null) {
        outer.nested += entry.getValue().total();
      } else {
        long[] times = suite.owner.exact() ? exact : loose;
        times[suite.owner.name()] =
            Math.max(0, times[suite.owner.name()]) + entry.getValue().total();
      }
    }
    Arrays.setAll(exact, name -> exact[name] == NONE ? loose[name] : exact[name]);
    return exact;
  }

  /** Shows a name from each side. It is empty if the files named no test. */
  public String whyNoneMatches() {
    if (unmatched.isEmpty()) {
      return "";
    }
    boolean mayBeJest = hasCaseWithoutFile && names.get(0).matches("(?s).*\\.[cm]?[jt]sx?");
    return "; the times are for names such as "
        + Messages.quote(unmatched)
        + ", and today's are such as "
        + Messages.quote(names.get(0))
        + (mayBeJest
            ? "; jest-junit names the files only if its addFileAttribute is \"true\""
            : "");
  }

  public boolean hasAny() {
    return Arrays.stream(micros).anyMatch(time -> time != NONE);
  }

  /** A time in microseconds as the files would write it, with a unit only if they have one. */
  public String shown(long time, int decimals) {
    return NumberText.trimmed(time / 1e6, decimals) + (someHaveUnit ? " s" : "");
  }

  /** No name takes no time, so that many quick ones are spread too. */
  public long millis(int name) {
    return Math.max(1, ((micros[name] == NONE ? mean : micros[name]) + 500) / 1000);
  }

  int indexOf(String name) {
    return Collections.binarySearch(names, name);
  }

  /** In their order. */
  List<String> names() {
    return names;
  }
}

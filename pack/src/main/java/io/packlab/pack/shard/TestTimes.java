package io.packlab.pack.shard;

import io.packlab.input.Messages;
import io.packlab.input.cells.JUnitTags.Tag;
import io.packlab.input.items.TimesFile;
import io.packlab.output.NumberText;
import io.packlab.pack.shard.TestNames.Match;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Today's names, each with its time in milliseconds. They are sorted, and times are summed as whole
 * numbers, so that the rows do not depend on the order in which a worker was given its names and
 * files.
 */
public final class TestTimes implements TimesFile.Listener {
  private static final long NONE = -1;

  /** A suite that has not ended yet. */
  private static final class Suite {
    final Optional<Match> own;
    final long micros;
    long inside;

    /** The names of its cases, as far as to tell one from several. */
    final Set<Optional<Match>> cases = new HashSet<>();

    Suite(Optional<Match> own, long micros) {
      this.own = own;
      this.micros = micros;
    }

    void add(Optional<Match> name) {
      if (cases.size() < 2) {
        cases.add(name);
      }
    }
  }

  private final List<String> names;
  private final TestNames index;
  private final long[] exact;

  /** Times that match only at a name's end count where there are no exact ones. */
  private final long[] loose;

  private final Deque<Suite> suites = new ArrayDeque<>();
  private String unmatched = "";
  private long mean = NONE;

  public TestTimes(Collection<String> today) {
    names = List.copyOf(new TreeSet<>(today));
    index = new TestNames(names);
    exact = LongStream.generate(() -> NONE).limit(names.size()).toArray();
    loose = exact.clone();
  }

  @Override
  public void row(List<String> cells, long micros) {
    List<Match> found = cells.stream().map(index::holding).flatMap(Optional::stream).toList();
    add(found.stream().findFirst(), micros, cells.isEmpty() ? "" : cells.get(0));
  }

  @Override
  public void tag(Tag tag, long micros) {
    Optional<Match> around = suites.isEmpty() ? Optional.empty() : suites.element().own;
    switch (tag.kind()) {
      case SUITE ->
          suites.push(
              new Suite(
                  index
                      .holding(tag.suiteFile())
                      .or(() -> index.holding(tag.name()))
                      .or(() -> around),
                  micros));
      case CASE -> {
        Optional<Match> name =
            index
                .ofTest(tag.classname(), tag.name())
                .or(() -> index.holding(tag.file()))
                .or(() -> around)
                .or(() -> index.holding(tag.classname()));
        add(name, micros, tag.file().isEmpty() ? tag.classname() : tag.file());
        countInSuite(List.of(name), Math.max(0, micros));
      }
      case SUITE_END -> endSuite(suites.pop());
    }
  }

  /**
   * What a suite takes beyond its cases is set-up. It belongs to the name that all of them have.
   */
  private void endSuite(Suite suite) {
    if (suite.micros > suite.inside) {
      add(
          suite.cases.size() == 1 ? suite.cases.iterator().next() : suite.own,
          suite.micros - suite.inside,
          "");
    }
    countInSuite(suite.cases, Math.max(suite.micros, suite.inside));
  }

  private void countInSuite(Collection<Optional<Match>> cases, long micros) {
    if (!suites.isEmpty()) {
      suites.element().inside += micros;
      cases.forEach(suites.element()::add);
    }
  }

  private void add(Optional<Match> match, long micros, String earlier) {
    if (match.isEmpty()) {
      unmatched = unmatched.isEmpty() ? earlier : unmatched;
    } else if (micros >= 0) {
      long[] times = match.get().exact() ? exact : loose;
      times[match.get().name()] = Math.max(0, times[match.get().name()]) + micros;
    }
  }

  private long micros(int name) {
    return exact[name] == NONE ? loose[name] : exact[name];
  }

  /** Ends the reading of times, and returns a line that says how many names have one. */
  public String settle() {
    LongSummaryStatistics known =
        IntStream.range(0, names.size())
            .mapToLong(this::micros)
            .filter(time -> time != NONE)
            .summaryStatistics();
    mean = known.getSum() / Math.max(1, known.getCount());
    if (known.getCount() == 0) {
      return "warning: none of the "
          + Messages.count(names.size(), "name")
          + " has a time, so they are spread evenly"
          + (unmatched.isEmpty()
              ? ""
              : "; the times are for names such as "
                  + Messages.quote(unmatched)
                  + ", and today's are such as "
                  + Messages.quote(names.get(0)));
    }
    return known.getCount()
        + " of "
        + Messages.count(names.size(), "name")
        + " had a time"
        + (known.getCount() < names.size()
            ? "; the others get the mean, " + NumberText.trimmed(mean / 1e6, 3) + " s"
            : "");
  }

  public boolean hasAny() {
    return IntStream.range(0, names.size()).anyMatch(name -> micros(name) != NONE);
  }

  /** No name takes no time, so that many quick ones are spread too. */
  public long millis(int name) {
    return Math.max(1, ((micros(name) == NONE ? mean : micros(name)) + 500) / 1000);
  }

  int indexOf(String name) {
    return Collections.binarySearch(names, name);
  }

  int count() {
    return names.size();
  }
}

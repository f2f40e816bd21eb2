package io.packlab.pack.shard;

import static java.util.stream.Collectors.joining;

import io.packlab.input.cells.JUnitTags.Tag;
import io.packlab.input.items.TimesFile;
import io.packlab.pack.shard.TestNames.Match;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The time of each test in one file. No stretch of a suite's time is counted twice. */
final class RunTimes implements TimesFile.Listener {
  /** What a time was spent on. */
  enum Part {
    CASE,
    /** What a suite took beyond its cases. */
    SETUP,
    /** A suite that lists no case. */
    WHOLE_SUITE
  }

  /**
   * What has one time in each run, under the one of today's names that it belongs to.
   *
   * @param suite empty for a case, unless its suite is a nested class
   */
  record Test(Optional<Match> owner, Part part, String suite, String classname, String name) {}

  /** Cells that tell of a run and not of its test: an outcome, a number, a date or a commit. */
  private static final Pattern OF_THE_RUN =
      Pattern.compile(
          "(?i)pass(ed)?|fail(ed|ure)?|ok|success|error|skip(ped)?|pending|flaky|true|false"
              + "|\\P{L}*|\\d{4}-\\d\\d-\\d\\d.*|(?=.*\\d)[\\da-f-]{7,}");

  /** A suite that has not ended yet. */
  private record Suite(Tag tag, Optional<Match> own, long micros, Map<Test, Long> inside) {}

  /** In microseconds. */
  final Map<Test, Long> times = new HashMap<>();

  /** How the file names the first test that belongs to none of today's names, or empty. */
  String unmatched = "";

  boolean hasCaseWithoutFile;

  private final TestNames index;
  private final Deque<Suite> suites = new ArrayDeque<>();
  private String latestClass = "";

  RunTimes(TestNames index) {
    this.index = index;
  }

  @Override
  public void row(List<String> cells, long micros) {
    for (String cell : cells) {
      Optional<Match> owner = index.holding(cell);
      if (owner.isPresent()) {
        String name =
            cells.stream()
                .filter(other -> !OF_THE_RUN.matcher(other).matches())
                .sorted()
                .collect(joining("\n"));
        times.merge(new Test(owner, Part.CASE, "", cell, name), micros, Long::sum);
        return;
      }
    }
    noteUnmatched(cells.stream());
  }

  @Override
  public void tag(Tag tag, long micros) {
    Optional<Match> around = suites.isEmpty() ? Optional.empty() : suites.element().own;
    switch (tag.kind()) {
      case SUITE -> {
        Optional<Match> own =
            index.holding(tag.suiteFile()).or(() -> index.holding(tag.name())).or(() -> around);
        suites.push(new Suite(tag, own, micros, new HashMap<>()));
      }
      case CASE -> addCase(tag, around, micros);
      case SUITE_END -> endSuite(suites.pop());
    }
  }

  private void addCase(Tag tag, Optional<Match> around, long micros) {
    Optional<Match> owner =
        index
            .ofTest(tag.classname(), tag.name())
            .or(() -> index.holding(tag.file()))
            .or(() -> around)
            .or(() -> index.holding(tag.classname()));
    String suite = suites.isEmpty() ? "" : suites.element().tag.name();
    if (owner.isEmpty()) {
      noteUnmatched(Stream.of(tag.file(), tag.suiteFile(), tag.classname(), suite, tag.name()));
      hasCaseWithoutFile |= tag.file().isEmpty() && tag.suiteFile().isEmpty();
    }
    // Cases in turn mostly have one class, whose name is then kept once.
    String classname = tag.classname().isEmpty() ? suite : tag.classname();
    latestClass = classname.equals(latestClass) ? latestClass : classname;
    Test test =
        new Test(owner, Part.CASE, suite.contains("$") ? suite : "", latestClass, tag.name());
    current().merge(test, micros, RunTimes::sum);
  }

  private void endSuite(Suite suite) {
    Map<Test, Long> inside = suite.inside;
    takeSubtestsOffParents(inside);
    long cases = inside.values().stream().mapToLong(micros -> Math.max(0, micros)).sum();
    // Some tools write 0 where they have no time.
    if (suite.micros > 0) {
      if (cases > suite.micros) {
        double share = (double) suite.micros / (double) cases;
        inside.replaceAll(
            (test, micros) -> micros < 0 ? micros : Math.round(share * (double) micros));
      }
      Part part = inside.isEmpty() ? Part.WHOLE_SUITE : Part.SETUP;
      Set<Optional<Match>> owners = new HashSet<>();
      inside.keySet().forEach(test -> owners.add(test.owner));
      Optional<Match> owner = owners.size() == 1 ? owners.iterator().next() : suite.own;
      if (inside.isEmpty() && owner.isEmpty()) {
        noteUnmatched(Stream.of(suite.tag.suiteFile(), suite.tag.name()));
      }
      inside.merge(
          new Test(owner, part, suite.tag.name(), "", ""),
          Math.max(0, suite.micros - cases),
          RunTimes::sum);
    }
    Map<Test, Long> outer = current();
    inside.forEach((test, micros) -> outer.merge(test, micros, RunTimes::sum));
  }

  /** Go reports TestA/x beside TestA, whose time includes it unless the subtests ran at once. */
  private static void takeSubtestsOffParents(Map<Test, Long> inside) {
    if (inside.keySet().stream().noneMatch(test -> test.name.contains("/"))) {
      return;
    }
    Map<List<String>, Test> byName = new HashMap<>();
    inside.keySet().forEach(test -> byName.put(List.of(test.classname, test.name), test));
    List<Map.Entry<Test, Long>> subtests = new ArrayList<>();
    inside.forEach(
        (test, micros) -> {
          Test parent = null;
          for (int end = test.name.length();
              parent == null && (end = test.name.lastIndexOf('/', end - 1)) > 0; ) {
            parent = byName.get(List.of(test.classname, test.name.substring(0, end)));
          }
          if (parent != null && micros > 0) {
            subtests.add(Map.entry(parent, micros));
          }
        });
    subtests.forEach(
        each ->
            inside.merge(each.getKey(), each.getValue(), (own, part) -> Math.max(0, own - part)));
  }

  private Map<Test, Long> current() {
    return suites.isEmpty() ? times : suites.element().inside;
  }

  /** A negative time is none. */
  private static long sum(long one, long other) {
    return one < 0 || other < 0 ? Math.max(one, other) : one + other;
  }

  private void noteUnmatched(Stream<String> names) {
    if (unmatched.isEmpty()) {
      unmatched = names.filter(name -> !name.isBlank()).findFirst().orElse("");
    }
  }
}

package io.packlab.pack.shard;

import static io.packlab.pack.Pack.assertSays;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.packlab.input.ReadSettings;
import io.packlab.pack.Pack;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TestTimesTest {
  /** The milliseconds of each name. */
  private static List<Long> times(String file, String... names) {
    return times(List.of(file), names);
  }

  private static List<Long> times(List<String> files, String... names) {
    TestTimes times = read(files, names);
    times.settle();
    return Stream.of(names).map(name -> times.millis(times.indexOf(name))).toList();
  }

  private static TestTimes read(List<String> files, String... names) {
    TestTimes times = new TestTimes(List.of(names));
    files.forEach(file -> times.read(Pack.source(file), new ReadSettings().forTimes(), note -> {}));
    return times;
  }

  /** Each case is written as NAME=SECONDS, and has the suite's name as its class. */
  private static String suite(String name, Object seconds, String... cases) {
    return Stream.of(cases)
        .map(each -> each.split("=", -1))
        .map(
            each ->
                "<testcase classname='%s' name='%s' time='%s'/>".formatted(name, each[0], each[1]))
        .collect(
            joining(
                "", "<testsuite name='%s' time='%s'>".formatted(name, seconds), "</testsuite>"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          tests/test_%s.py            | <testsuite name="pytest"><testcase classname="tests.test_%s.TestIt" time="%s"/></testsuite>
          tests/test_%s.py::T::test_x | <testsuite name="pytest"><testcase classname="tests.test_%s.T" name="test_x" time="%s"/></testsuite>
          src/test/java/x/%sTest.java | <testsuite name="Shown name"><testcase classname="x.%sTest$Inner" time="%s"/></testsuite>
          %sTest                      | <testsuite name="org.x.%sTest"><testcase time="%s"/></testsuite>
          x.%sTest                    | <testsuite><testcase file="src/x/%sTest.kt" time="%s"/></testsuite>
          ./src/%s.test.js            | <testsuite><testcase file="/home/ci/src/%s.test.js" time="%s"/></testsuite>
          e2e/%s.spec.ts              | <testsuite name="%s.spec.ts"><testsuite name="login"><testcase time="%s"/></testsuite></testsuite>
          e2e/%s.cy.ts                | <testsuite name="Root Suite" file="e2e\\%s.cy.ts"/><testsuite name="login"><testcase time="%s"/></testsuite>
          src/%s.test.js              | <testsuite name="src/%s.test.js" time="%s"><testcase time="0.5"/></testsuite>
          src/%s.test.js              | <testsuite name="sums" time="%2$s"><testcase file="src/%1$s.test.js" time="0.5"/></testsuite>
          tests/%s                    | <testsuite><testcase file="tests/%s/test_x.py" time="%s"/></testsuite>
          """)
  void aReportNamesItsTestsInManyWays(String name, String suite) {
    String report =
        "<testsuites>"
            + suite.formatted("A", "2")
            + suite.formatted("B", "6,0")
            + suite.formatted("Gone", "1,000.5")
            + "</testsuites>";
    assertEquals(
        List.of(2000L, 6000L, 4000L),
        times(report, name.formatted("A"), name.formatted("B"), name.formatted("New")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"t/a.py::x\": 1.5, \"t/a.py::T::y[a/b.py]\": 0.5, \"t/b.py::x\": 6}",
        "[[\"t/a.py::x\", 2], [\"t/b.py::x\", 6]]",
        "t/a.py:2\nt/b.py:6.0\n",
        "test,file,duration_ms\nb,t/a.py,2000\na,t/b.py,6000\nc,t/b.py,\n",
        "2s t/a.py\n0.1min t/b.py\n"
      })
  void aTableNamesThemInAnyColumn(String table) {
    assertEquals(List.of(2000L, 6000L), times(table, "t/a.py", "t/b.py"));
  }

  @Test
  void aDeletedTestWithTheSameEndAddsNothing() {
    assertEquals(
        List.of(1000L, 3000L, 2000L),
        times("a.py:1\nold/a.py:90\nx/b.py:3\ny/c.py:70\n", "a.py", "x/b.py", "x/c.py"));
  }

  @Test
  void aTestTakesItsMeanAndDifferentTestsAddUp() {
    List<String> nights =
        List.of(suite("A", 12, "x=10"), suite("A", 24, "x=20"), suite("A", "", "y=1", "y=2"));
    assertEquals(List.of(15_000L + 3_000 + 3_000), times(nights, "A"));
    List<String> tables =
        List.of(
            "file,test,result,commit,seconds\na.py,x,passed,3fa9c2d,10\n",
            "file,test,result,commit,seconds\na.py,x,failed,77b01ee,20\na.py,y,passed,77b01ee,3\n");
    assertEquals(List.of(18_000L), times(tables, "a.py"));
  }

  @Test
  void aSuitesTimeBoundsCasesThatRanAtOnce() {
    assertEquals(List.of(20_000L, 10_000L), times(suite("A", 30, "x=28", "y=14"), "A.x", "A.y"));
    assertEquals(List.of(42_000L), times(suite("A", 0, "x=28", "y=14"), "A"));
  }

  @Test
  void subtestsCountOnce() {
    String go =
        suite(
            "p", "", "TestA/x/in=3", "TestA/x=3", "TestA/y/z=2", "TestA=6", "TestB/x=4", "TestB=0");
    assertEquals(List.of(10_000L), times(go, "p"));
  }

  @Test
  void aClassesTimeIncludesItsNestedClasses() {
    String nested = suite("A$In", 20, "x=9");
    String deeper = suite("A$In$Deep", 10, "y=10");
    assertEquals(List.of(30_000L), times(List.of(nested, deeper, suite("A", 30)), "A"));
    assertEquals(List.of(15_000L), times(List.of(nested, deeper, suite("A", 15)), "A"));
    assertEquals(List.of(30_000L), times(List.of(nested, suite("A", 30, "z=1")), "A"));
    assertEquals(List.of(21_000L), times(List.of(nested, suite("A", 1, "z=1")), "A"));
  }

  @Test
  void rspecsExamplesBelongToTheirFileOrGroup() {
    String examples =
        """
        example_id              | status  | run_time             |
        ----------------------- | ------- | -------------------- |
        ./spec/a_spec.rb[1:1]   | passed  | 1.2 seconds          |
        ./spec/a_spec.rb[1:4:1] | passed  | 1 minute 2 seconds   |
        ./spec/b_spec.rb[1:1]   | unknown |                      |
        ./spec/b_spec.rb[2:1]   | failed  | 1 second             |
        """;
    assertEquals(List.of(63_200L, 1000L), times(examples, "spec/a_spec.rb", "spec/b_spec.rb"));
    assertEquals(
        List.of(1200L, 62_000L), times(examples, "spec/a_spec.rb[1:1]", "spec/a_spec.rb[1:4]"));
  }

  @Test
  void playwrightsNamesAreRelativeToItsTestFolder() {
    List<String> reports =
        List.of(suite("login.spec.ts", 1, "x=1"), suite("auth/login.spec.ts", 5, "x=5"));
    assertEquals(
        List.of(1000L, 5000L), times(reports, "e2e/login.spec.ts", "e2e/auth/login.spec.ts"));
  }

  @Test
  void whereNoNameMatchesOneOfEachSideIsShown() {
    assertSays(
        read(List.of(suite("sums", 1, "x=1")), "src/a.test.js").settle(),
        "such as \"sums\", and today's are such as \"src/a.test.js\"",
        "addFileAttribute");
  }

  @Test
  void aUnitIsStatedOnlyIfAFileHasOne() {
    String bare = "spec,duration\na,60000\n";
    assertEquals(
        "1 of 2 names had a time; the others get the mean, 60000",
        read(List.of(bare), "a", "b").settle());
    assertSays(read(List.of("spec,duration_ms\na,60000\n"), "a", "b").settle(), "the mean, 60 s");
    assertSays(read(List.of(bare, suite("b", 1)), "a", "b").settle(), "taken to have seconds");
  }
}

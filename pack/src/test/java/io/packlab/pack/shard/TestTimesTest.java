package io.packlab.pack.shard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.packlab.input.ReadOption;
import io.packlab.input.Source;
import io.packlab.input.items.TimesFile;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TestTimesTest {
  /** The milliseconds of each name. */
  private static List<Long> times(String file, String... names) {
    TestTimes times = new TestTimes(List.of(names));
    TimesFile.read(
        Source.of(new ByteArrayInputStream(file.getBytes(UTF_8))),
        ReadOption.parse(Map.of("capacity", "1s", "missing", "skip")).forItems(List.of(), false),
        note -> {},
        times);
    times.settle();
    return Stream.of(names).map(name -> times.millis(times.indexOf(name))).toList();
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
}

package io.packlab.input;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Inputs that have two readings, and the options that say which is meant. */
class ChoicesTest {
  private static String problem(String key, String value) {
    return assertThrows(InputException.class, () -> ReadOption.parse(Map.of(key, value)).forPlan())
        .getMessage();
  }

  @Test
  void aRowWithoutASizeIsRefusedSkippedOrFilled() {
    String rows = "test,time (s)\nfast,2\nnew,\nodd,n/a\nslow,30\n";
    Read.of(rows, "capacity=1h").fails("stdin:3:", "is empty", "--missing skip");
    Read.of(rows, "capacity=1h missing=skip").gives("2 30").says("lines 3 to 4 (no size");
    Read.of(rows, "capacity=1h missing=1min").gives("2 60 60 30").says("2 rows without a size");
    Read.of("[{\"size\": -1}, {\"size\": null}, {\"size\": 4}]", "missing=skip").gives("4");
  }

  @Test
  void aTypoIsNotMissing() {
    Read.of("name,size\na,5\nb,l2O\n", "missing=skip").fails("stdin:3:", "l2O");
    Read.of("name,size\na,5\nb,-3\n", "missing=7").fails("stdin:3:", "negative");
  }

  @Test
  void aColumnWithGapsIsStillTheColumn() {
    String tree =
        "040000 tree 5c1e   -\tdocs\n100644 blob 9ab2 120\tnotes\n040000 tree 77fa   -\tsrc\n";
    Read.of(tree).fails("--missing");
    Read.of(tree, "missing=skip").gives("120");
  }

  @Test
  void aPatternReadsAnyLines() {
    String log = "started\ntotal took 1.5s\nlink took 1.5s\n";
    Read.of(log, "capacity=10s pattern=(?P<step>\\w+).took.(?<size>\\S+)")
        .gives("1.5 1.5")
        .hasHeader("step,size");
    Read.of(log, "pattern=(?<size>\\d+)ms").fails("no line has a size");
    assertTrue(problem("pattern", "\\Q(?<size>\\E").contains("group"));
    assertTrue(problem("pattern", "(?<size>").contains("character"));
  }

  @Test
  void aPathLeadsThroughObjectsAndArrays() {
    String orders =
        "{\"orders\": [{\"id\": 1, \"cuts\": [{\"mm\": 5, \"n\": 2}]}, {\"cuts\": [{\"mm\": 4,"
            + " \"n\": 1}]}]}";
    Read.of(orders, "column=orders.cuts.mm quantity=orders.cuts.n").gives("5 5 4");
    Read.of("{\"job\": {\"sizes\": [3, 4]}}", "column=job.sizes").gives("3 4");
    Read.of("{\"a\": {\"b\": 3}}\n{\"c\": 1}\n{\"a\": {\"b\": 4}}\n", "column=a.b missing=skip")
        .gives("3 4");
    Read.of("{\"a.b\": 3, \"a\": {\"b\": 9}}\n{\"a.b\": 4}\n", "column=a.b").gives("3 4");
  }

  @Test
  void anArrayOfPlainValuesCountsAsItsLength() {
    Read.of("{\"w\": [\"a\", \"b\"], \"y\": 7}\n{\"w\": [], \"y\": 8}\n", "column=w").gives("2 0");
    Read.of("{\"ids\": [[1, 2], [3, 4, 5]]}", "column=ids").gives("2 3");
    Read.of("{\"ids\": [1, 2], \"score\": 7}\n{\"ids\": [3], \"score\": 8}\n")
        .fails("ids", "score");
  }

  @Test
  void aSettingBesideAListIsNotTakenForTheItem() {
    String job = "{\"bar_length\": 6000, \"wanted\": [900, 1200]}";
    Read.of(job).fails("--column wanted", "--column bar_length");
    Read.of(job, "column=wanted").gives("900 1200");
  }

  @Test
  void anEventIsNeverATotalOrAComment() {
    Read.of("{\"k\": \"a\", \"size\": 3}\n{\"k\": \"subtotal\", \"size\": 3}\n").gives("3 3");
    Read.of("room,size\n# lobby,3\nb,4\n", "group-by=room").gives("3 4");
    Read.of("room,size\n# lobby,3\nb,4\n").gives("4");
  }

  @Test
  void aJUnitReportGivesItsTestCasesInSeconds() {
    String report =
        """
        <testsuite time="99">
        <testcase name="1" time="90"><failure/></testcase>
        <testcase name="2"/>
        </testsuite>
        """;
    Read.of(report, "capacity=2min").fails("stdin:3:", "--missing");
    Read.of(report, "capacity=2min missing=9").gives("90 9");
    Read.of("<testsuite>\n<testcase time=\"1\">\n</testsuite>").fails("stdin:3:", "well-formed");
  }

  @Test
  void anExternalEntityIsNotResolved(@TempDir Path folder) throws Exception {
    Path other = Files.writeString(folder.resolve("other.xml"), "<testcase time=\"5\"/>");
    Read.of("<!DOCTYPE t [<!ENTITY e SYSTEM \"" + other.toUri() + "\">]><testsuite>&e;</testsuite>")
        .fails("well-formed");
  }

  @Test
  void aListingMayHaveNumericOwnersAndAnyLanguage() {
    Read.of("totale 8\n-rw-r--r-- 1 web 33 2048 4 gen 09.15 a\n").gives("2048");
    Read.of("-rw-r--r-- 1 web 33 2048 Jan  4  2019 2020-05-01 notes\n").gives("2048");
  }

  @Test
  void aUnitThatIsOnlyLikelyGetsANote() {
    Read.of("total 12\n8 a\n4 b\n", "capacity=1MB").says("blocks", "--unit KiB");
    Read.of("8\t2024-01-05 09:15\t./a\n4\t2024-01-05 09:16\t./b\n", "capacity=1MB").says("blocks");
    Read.of("name,cost\na,0.5\n", "capacity=1h").says("--unit s");
    Read.of("512\t./a\n1.3m\t./b\n").fails("--unit B");
    Read.of("512\t./a\n1.5m\t./b\n", "unit=B").gives("512 1572864");
  }

  @Test
  void severalLengthsAreNotOneCapacity() {
    assertTrue(problem("capacity", "2400,4800mm").contains("looks like a list"));
    assertTrue(problem("capacity", "2m, 3m").contains("looks like a list"));
    Read.of("5\n", "capacity=60,90").says("one number");
    Read.of("5\n", "capacity=2,000,000").gives("5");
  }

  @Test
  void aLimitIsToldInOurWords() {
    Read.of("[".repeat(1200) + "]".repeat(1200)).fails("nested past the limit");
    Read.of("a,size\n" + ",".repeat(20_000) + "1\n").fails("passes a limit");
  }
}

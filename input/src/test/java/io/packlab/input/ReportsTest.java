package io.packlab.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.junit.jupiter.api.Test;

/** Tools' reports and listings. */
class ReportsTest {
  private static final String NESTED =
      """
      {"suites": [{"line": 3, "column": 6, "specs": [{"duration": 9}], "suites": []},
                  {"line": 4, "column": 2, "specs": [], "suites": [{"specs": [{"duration": 2}]}]}]}
      """;

  @Test
  void aPositionIsNoSize() {
    Read.of(NESTED).fails("no column holds sizes", "--column suites.specs.duration", "JUnit");
  }

  @Test
  void aRefusalListsTheNestedNumbers() {
    String lines = "{\"id\": \"a\", \"meta\": {\"rank\": 1, \"n\": {\"tokens\": 7}}}\n".repeat(2);
    Read.of(lines).fails("numbers at \"meta.n.tokens\", \"meta.rank\"", "--column meta.n.tokens");
    Read.of(lines, "column=meta.n.tokens").gives("7 7");
  }

  @Test
  void aListingOfGsutilMayHaveFoldersAndATotal() {
    String listing =
        """
                                         gs://b/a/
               100  2020-03-02T19:25:17Z  gs://b/two words
                                         gs://b/c/
             2 KiB  2020-03-02T19:30:27Z  gs://b/d
        TOTAL: 2 objects, 2148 bytes (2.1 KiB)
        """;
    Read read = Read.of(listing, "capacity=1GB").gives("100 2048");
    read.hasHeader("column1,column2,column3")
        .startsWithRow("100,2020-03-02T19:25:17Z,gs://b/two words");
    assertFalse(read.notes().contains("du "), read.notes());
    Read.of(listing, "column=size").gives("100 2048");
  }

  @Test
  void noPatternIsAdvisedThatWouldMisreadADuration() {
    Read trx = Read.of("<TestRun>\n<UnitTestResult duration=\"00:01:30.5\"/>\n</TestRun>\n");
    assertEquals("stdin: is XML, but no JUnit report; have the tool write JUnit XML", trx.fault());
  }

  @Test
  void aPathThatWouldMissNestedItemsIsRefused() {
    Read.of(NESTED, "column=suites.specs.duration")
        .fails("stdin:2:", "further \"suites\"", "jq -c '.. | .specs?[]?'");
    Read.of(
            NESTED.replace("[{\"specs\": [{\"duration\": 2}]}]", "[]"),
            "column=suites.specs.duration")
        .gives("9");
  }

  @Test
  void aTotalAmongTestsIsQuestioned() {
    String events = "{\"Test\": \"A\", \"Elapsed\": 1}\n{\"Output\": \"ok\"}\n{\"Elapsed\": 3}\n";
    Read.of(events, "missing=skip").fails("stdin:3:", "no \"Test\"", "--totals keep");
    Read.of(events, "missing=skip totals=keep").gives("1 3");
  }

  @Test
  void windowsListingsGiveTheirFilesAlone() {
    Read.of(
            """
             Verzeichnis von C:\\Daten

            01.02.2024  10:00    <DIR>          .
            01.02.2024  10:00             1.500 2 Teile.txt
                           1 Datei(en),          1.500 Bytes
            """)
        .gives("1500");
    Read.of(
            """
            Mode                 LastWriteTime         Length Name
            ----                 -------------         ------ ----
            d-----          3/4/2024   9:54 AM                2024 photos
            -a----          3/4/2024  10:01 AM           7000 a.bin
            """)
        .gives("7000");
  }

  @Test
  void aNameWithAColonAndANumberIsARowButATimeOfDayIsNot() {
    Read.of("a.rb:2.5\nC:\\b.rb:7\n").gives("2.5 7");
    Read.of("a 1:30:00\nb 0:10:00\n", "capacity=9h").gives("5400 600");
  }

  @Test
  void otherXmlIsRefusedWithAdviceThatWorks() {
    String xml = "<?xml version=\"1.0\"?>\n<run>\n<case duration=\"1.5\"/>\n</run>\n";
    Read.of(xml).fails("no JUnit report", "--pattern 'duration=\"(?<size>[\\d.]+)'");
    Read.of(xml, "pattern=duration=\"(?<size>[\\d.]+)").gives("1.5");
  }

  @Test
  void aReportWithNoTestsSaysSo() {
    Read.of("<testsuite name=\"none\"/>").gives("").says("holds no tests");
  }

  @Test
  void joiningByAnEmptyColumnIsRefused() {
    Read.of("file,test,size\n,a,3\n,b,4\n", "together=file")
        .fails("\"file\" is empty in every row", "\"test\", \"size\"");
    Read.of("file,test,size\n,a,3\nx,b,4\n", "together=file").gives("3 4");
    Read.of("file,qty,size\nx,0,3\n", "together=file quantity=qty").gives("");
    Read.of("<testsuite file=\"a\"><testcase time=\"3\"/></testsuite>", "together=file").gives("3");
  }

  @Test
  void aListOfTokensIsItsLength() {
    Read.of(("{\"ids\": [" + "128000, ".repeat(262_143) + "1]}\n").repeat(2), "column=ids")
        .gives("262144 262144");
    Read.of("ids\n\"[1, 2, 3]\"\n\"[4, 5]\"\n", "column=ids").gives("3 2");
    Read.of("name,ids\na,[1 2 3]\nb,[4 ... 5]\n", "column=ids").fails("stdin:3:");
  }

  @Test
  void aPatternPassesALongRunOnceOrIsStopped() {
    String log = "x".repeat(900_000) + "\nlink took 5\n";
    Read.of(log, "pattern=(?<step>\\w+)\\stook\\s(?<size>\\S+)").gives("5");
    Read.of(log, "pattern=x\\w+\\stook\\s(?<size>\\S+)").fails("stdin:1:", "takes too long");
  }
}

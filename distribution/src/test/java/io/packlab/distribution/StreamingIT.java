package io.packlab.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@org.junit.jupiter.api.Timeout(240)
class StreamingIT {
  @TempDir Path folder;

  private void writeRows(String header, int count, Supplier<String> row) throws Exception {
    try (Writer rows = Files.newBufferedWriter(folder.resolve("rows.csv"))) {
      rows.write(header + "\n");
      for (int i = 0; i < count; i++) {
        rows.write(row.get() + "\n");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"'',''", "'name,size\n','a,'"})
  void eachRowIsAnsweredBeforeTheNextArrives(String header, String name) throws Exception {
    Process pack = new Shell(folder).command(Shell.PACKLAB, "pack", "-", "--capacity", 10).start();
    try (Writer in = pack.outputWriter(UTF_8);
        BufferedReader out = pack.inputReader(UTF_8)) {
      in.append(header).append(name).append("6\n").flush();
      assertTrue(out.readLine().endsWith("size,bin"));
      assertEquals(name + "6,1", out.readLine());
      in.append(name).append("7.5\n").flush();
      assertEquals(name + "7.5,2", out.readLine());
    } finally {
      pack.destroyForcibly();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"adaptive-fit", "buffered-fit"})
  void anOverdueBinLeavesOnAQuietPipe(String algorithm) throws Exception {
    Process pack =
        new Shell(folder)
            .command(
                Shell.PACKLAB,
                "pack",
                "--capacity",
                10,
                "-a",
                algorithm,
                "--max-wait",
                "100ms",
                "--output-format",
                "grouped")
            .start();
    try (Writer in = pack.outputWriter(UTF_8);
        BufferedReader out = pack.inputReader(UTF_8)) {
      for (int bin = 1; bin <= 2; bin++) {
        in.append("3\n").flush();
        assertEquals("{\"bin\":" + bin + ",\"level\":3,\"items\":[{\"size\":3}]}", out.readLine());
      }
    } finally {
      pack.destroyForcibly();
    }
  }

  @Test
  @Tag("slow")
  void aKeyForEveryRowPacksInASmallHeap() throws Exception {
    String rows = "seq 200000 | sed 's/.*/k&,5/' | (echo key,size; cat)";
    Shell.Result result =
        new Shell(folder)
            .withHeap("64m")
            .sh(rows + " | \"$PACKLAB\" pack --capacity 1MB --group-by key --summary")
            .ok();
    assertTrue(result.out().contains("\"other_keys\":{\"items\":180000,\"bins\":180000,"));
  }

  @Test
  @Tag("slow")
  void aMillionKeysPackInAQuarterOfAGigabyte() throws Exception {
    String rows = "seq 1000000 | sed 's/.*/k&,5/' | (echo key,size; cat)";
    Shell.Result result =
        new Shell(folder)
            .withHeap("256m")
            .sh(rows + " | \"$PACKLAB\" pack --capacity 1MB --group-by key | tail -n 1")
            .ok();
    assertEquals("k1000000,5,1000000\n", result.out());
  }

  @Test
  @Tag("slow")
  void keysWithFewItemsNeedNoLearnersAndTooManyLearnersGetAdvice() throws Exception {
    Random random = new Random(1);
    writeRows(
        "key,size", 1_000_000, () -> "k" + random.nextInt(20_000) + "," + random.nextInt(1, 1000));
    String pack = "\"$PACKLAB\" pack rows.csv --capacity 1000 --group-by key -o out.csv";
    Shell shell = new Shell(folder).withHeap("256m");
    shell.sh(pack).ok();
    Shell.Result learners = shell.sh(pack + " -a adaptive-fit -p first-items=1");
    assertEquals(1, learners.exit());
    assertTrue(learners.err().contains("-a bounded-best-fit"), learners.err());
  }

  @Test
  void aClosedPipeEndsAnEndlessStreamQuietly() throws Exception {
    Shell.Result result =
        new Shell(folder)
            .sh("yes 3 2>/dev/null | \"$PACKLAB\" pack --capacity 10 -a next-fit | head -n 2")
            .ok();
    assertEquals(new Shell.Result(0, "size,bin\n3,1\n", ""), result);
  }

  @Test
  @Tag("slow")
  void aHundredMillionItemsRunInASmallHeap() throws Exception {
    Shell shell = new Shell(folder).withHeap("64m");
    shell.write(
        "plan.conf",
        "trials = 1, workloads = [{ distribution = uniform, items = 1e8 }], algorithms = [{ use ="
            + " bounded-harmonic-match, k = 20 }]");
    assertTrue(shell.packlab("run", "plan.conf").ok().out().matches("(?s).* 6\\.[89]\\d\\b.*"));
  }

  @Test
  @Tag("slow")
  void tenMillionRowsPackInASmallHeap() throws Exception {
    Random random = new Random(1);
    writeRows("name,size", 10_000_000, () -> "f," + random.nextInt(1_000_000));
    Shell.Result result =
        new Shell(folder)
            .withHeap("64m")
            .sh("\"$PACKLAB\" pack rows.csv --capacity 1MB | wc -l")
            .ok();
    assertEquals("10000001", result.out().strip());
  }

  @Test
  void rowsBehindAnItemThatFitsNothingElsePackInASmallHeap() throws Exception {
    String rows = "{ echo 999999; yes 500 | head -n 3000000; }";
    Shell.Result result =
        new Shell(folder)
            .withHeap("64m")
            .sh(
                rows
                    + " | \"$PACKLAB\" pack --capacity 1MB -a buffered-fit -k 80 | cut -d, -f1 |"
                    + " uniq -c")
            .ok();
    assertEquals("1 size 1 999999 3000000 500", result.out().strip().replaceAll("\\s+", " "));
  }

  @Test
  @Tag("slow")
  void aMillionTrialsRunInASmallHeapAndKeepTheReportSmall() throws Exception {
    Shell shell = new Shell(folder).withHeap("256m");
    shell.write(
        "plan.conf",
        "trials = 1e6, workloads = [{ distribution = uniform, items = 10, capacity = 100 }],"
            + " algorithms = [{ use = [next-fit, best-fit] }]");
    assertTrue(
        shell.packlab("run", "plan.conf", "--out", "out").ok().out().contains("1,000,000 trials"));
    assertTrue(Files.size(folder.resolve("out/report.html")) < 1_200_000);
  }
}

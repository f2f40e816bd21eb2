package io.packlab.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.runner.Defaults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"next-fit", "optimal"})
  void namesThatNulsEndComeOutByteForByte(String algorithm) throws IOException {
    Path out = folder.resolve("out.csv");
    for (String gap : List.of("\t", " ")) {
      Cli.with(
              "5_./caf\u00e9 \0005_./b\0".replace("_", gap).getBytes(ISO_8859_1),
              "pack",
              "--capacity",
              10,
              "-a",
              algorithm,
              "-o",
              out)
          .ok();
      assertTrue(Files.readString(out, ISO_8859_1).endsWith("\n5,./caf\u00e9 ,1\n5,./b,1\n"));
    }
  }

  private static Cli pack(String input, String options) {
    return Cli.with(input, (Object[]) ("pack -a first-fit " + options).split(" ", 0));
  }

  @Test
  void printsEachRowWithItsBin() {
    assertEquals("size,bin\n6,1\n7,2\n4,1\n", pack("6\n7\n4\n", "--capacity 10").ok().out());
  }

  @Test
  void oneOpenBinKeepsOrderAroundAnOversizeItem() throws IOException {
    Path file = Files.writeString(folder.resolve("sizes.txt"), "1\n9\n1\n0\n9\n9\n0\n2\n");
    Object[] options = {"pack", file, "--capacity", 4, "--oversize", "own-bin"};
    assertEquals(
        "size,bin\n1,1\n9,2\n1,3\n0,3\n9,4\n9,5\n0,6\n2,6\n",
        Cli.run(Stream.concat(Stream.of(options), Stream.of("-a", "next-fit")).toArray())
            .ok()
            .out());
    String table =
        Cli.run(Stream.concat(Stream.of(options), Stream.of("--compare")).toArray()).ok().out();
    assertTrue(table.matches("(?s).*first-fit +online +4 .*next-fit +online +6 .*"), table);
    Cli.plan(
            folder,
            "workloads = [{ file = sizes.txt, capacity = 4, oversize = own-bin }], algorithms = [{"
                + " use = [next-fit, first-fit] }]")
        .ok();
    assertEquals(
        List.of("6", "4"),
        Cli.csv(folder.resolve("out/summary.csv")).stream().map(row -> row.get("bins")).toList());
  }

  @Test
  void plansTakeUnitsOfEveryKind() throws IOException {
    Files.writeString(folder.resolve("cuts.txt"), "1200 mm\n1.3 m\n");
    String algorithms = "algorithms = [{ use = next-fit }], trials = 1, ";
    Cli.plan(
            folder,
            algorithms
                + "workloads = [{ file = cuts.txt, capacity = 240cm..250cm step 10cm }, { name = u,"
                + " distribution = uniform, items = 6, capacity = 2.4m, min = 800mm, max = 80cm }]")
        .ok();
    assertEquals(
        List.of("2", "1", "2"),
        Cli.csv(folder.resolve("out/summary.csv")).stream().map(row -> row.get("bins")).toList());
    Cli.plan(
            folder,
            algorithms + "workloads = [{ distribution = uniform, capacity = 2kg, min = 3mm }]")
        .fails(2, "plan.conf:1", "cannot be mixed");
    assertTrue(
        Cli.plan(
                folder,
                algorithms + "workloads = [{ distribution = uniform, capacity = 6m }]",
                "--dry-run")
            .ok()
            .err()
            .contains("MiB"));
  }

  @Test
  void capsTheItemsInABin() {
    assertEquals(
        "size,bin\n1,1\n0,1\n1,2\n", pack("1\n0\n1\n", "--capacity 10 --max-items 2").ok().out());
  }

  @Test
  void neutralisesFormulasUnlessRaw() {
    assertEquals(
        "name,delta,size,bin\n'=1+1,-2,3,1\n",
        pack("name,delta,size\n=1+1,-2,3\n", "--capacity 10").ok().out());
    assertTrue(
        pack("name,size\n=1+1,3\n", "--capacity 10 --raw").ok().out().contains("\n=1+1,3,1"));
  }

  @Test
  void badInputAndBadOptionsExitWithTwo() {
    pack("1\n-2\n", "--capacity 10").fails(2, "stdin:2: size \"-2\" is negative");
    pack("1\n", "--capacity 10 -k 3").fails(2, "first-fit has no parameter \"k\"");
  }

  @Test
  void leavesTheOutputFileAloneOnAFault() throws IOException {
    Path output = Files.writeString(folder.resolve("out.csv"), "before");
    Cli.with("1\nx\n", "pack", "--capacity", 10, "--output", output).fails(2);
    assertEquals("before", Files.readString(output));
    assertEquals(1, folder.toFile().list().length);
    Cli.with("1\n", "pack", "--capacity", 10, "--output", output).ok();
    assertEquals("size,bin\n1,1\n", Files.readString(output));
  }

  @Test
  void namesItsDefaultAndComparesAllAlgorithms() {
    assertTrue(
        Cli.with("1\n", "pack", "--capacity", 10)
            .ok()
            .err()
            .contains(Defaults.load().getString("pack.algorithm")));
    String table =
        Cli.with("3\n4\n6\n7\n", "pack", "--capacity", 10, "--compare", "-k", 5).ok().out();
    assertTrue(
        table.matches(
            "(?s).*first-fit-decreasing +offline +2 .*next-fit +online +3 .*needs k >= 11.*"),
        table);
  }
}

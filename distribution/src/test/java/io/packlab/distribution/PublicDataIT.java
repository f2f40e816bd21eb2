package io.packlab.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The reference counts on public data, which is not shipped. Give its folder as -Dpacklab.data. */
@Tag("slow")
class PublicDataIT {
  private static final String DATA = System.getProperty("packlab.data", "");

  @TempDir Path folder;

  @BeforeEach
  void needsTheData() {
    assumeTrue(!DATA.isEmpty(), "no -Dpacklab.data was given");
  }

  @Test
  void eachAlgorithmUsesTheKnownNumberOfBins() throws Exception {
    Shell shell = new Shell(folder);
    String debian =
        "workloads=${workloads} [{ name = debian, file = ${data}\"/debian-package-sizes.csv\","
            + " capacity = 128MiB, oversize = skip }]";
    shell
        .packlab(
            "run",
            Shell.CHECKOUT.resolve("configs/public-data.conf"),
            "--set",
            "data=" + DATA,
            "--set",
            debian,
            "--out",
            "out")
        .ok();
    Map<String, List<Integer>> bins = new HashMap<>();
    shell
        .read("out/summary.csv")
        .lines()
        .skip(1)
        .map(line -> line.split(",", -1))
        .forEach(
            row ->
                bins.computeIfAbsent((row[1] + " " + row[2]).strip(), name -> new ArrayList<>())
                    .add(Integer.valueOf(row[5])));
    """
    next-fit: 5300, 12806, 634
    next-k-fit 10: 4318, 10681, 562
    best-k-fit 10: 4320, 10642, 564
    bounded-best-fit 10: 4249, 10432, 562
    rom 10: 4678, 11559, 626
    nc-rom 10: 4396, 11072, 588
    harmonic: 5684, 13426, 642
    harmonic-match 20: 5229, 11901, 622
    bounded-harmonic-match 20: 4376, 10858, 595
    first-fit: 4255, 10359
    best-fit: 4240, 10335
    first-fit-decreasing: 4078, 9972
    best-fit-decreasing: 4078, 9972
    sum-of-squares: 4310, 9987
    weighted-squares unbounded: 4101, 9947
    """
        .lines()
        .map(line -> line.split(": |, ", -1))
        .forEach(
            row ->
                assertEquals(
                    Stream.of(row).skip(1).map(Integer::valueOf).toList(),
                    bins.get(row[0]).subList(0, row.length - 1),
                    row[0]));
    List<Integer> adaptive = bins.get("adaptive-fit unbounded");
    // Each workload has it first with the length unknown, and then known.
    assertEquals(List.of(4154, 4077, 10004, 9949), adaptive.subList(0, 4));

    List<Integer> buffered = bins.get("buffered-fit 10");
    assertTrue(buffered.get(0) <= 4050 && buffered.get(1) <= 9972, buffered.toString());
  }

  @Test
  void theSolverProvesOr3() throws Exception {
    String summary =
        new Shell(folder)
            .packlab(
                "pack",
                Path.of(DATA, "or3.txt"),
                "-a",
                "optimal",
                "--time-limit",
                "none",
                "--summary")
            .ok()
            .out();
    assertTrue(summary.contains("\"bins\":4024,") && summary.contains("\"proved\":true"), summary);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bpplib-bpp-t60_00.txt", "bpplib-csp-t60_00.txt"})
  void bpplibFilesAreReadAsTheyAre(String file) throws Exception {
    assertTrue(
        new Shell(folder)
            .packlab("pack", Path.of(DATA, file), "--summary")
            .ok()
            .out()
            .matches("\\{\"items\":60,.*\"lower_bound\":20,.*\n"));
  }
}

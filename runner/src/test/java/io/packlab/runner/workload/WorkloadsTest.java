package io.packlab.runner.workload;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.packlab.runner.plan.InputFiles;
import io.packlab.runner.plan.PlanFile;
import io.packlab.runner.plan.PlanReader;
import io.packlab.runner.plugin.Registry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkloadsTest {
  @TempDir Path folder;

  private Trial open(String keys, int trial) throws IOException {
    Files.writeString(folder.resolve("pool.txt"), "10\n30\n80\n");
    Path file =
        Files.writeString(
            folder.resolve("plan.conf"),
            "workloads = [{ items = 40000, capacity = 100, "
                + keys
                + " }], algorithms = [{ use = next-fit }]");
    return PlanReader.read(
            PlanFile.resolve(file, List.of(), note -> {}),
            Registry.load(List.of(), warning -> {}),
            InputFiles::onDisk,
            note -> {})
        .workloadOf(0)
        .open(trial);
  }

  private long[] sizes(String keys) throws IOException {
    Trial trial = open(keys, 1);
    long[] sizes = new long[(int) trial.count];
    trial.read(sizes);
    return sizes;
  }

  /** Stored results and published figures rest on these streams, so the sums must never change. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          distribution = uniform, capacity = 2147483647 | 1073741824 | 925149660
          distribution = uniform, capacity = 1TiB | 549755813888 | -1625490812
          distribution = uniform, min = 20, max = 40 | 30 | -2120718873
          distribution = discrete, j = 3, k = 10 | 20 | -792604633
          distribution = normal, mean = 40, sd = 5 | 40 | 1271625077
          distribution = log-normal, median = 20, sigma = 0.3 | 20.92 | 33502659
          distribution = exponential, mean = 100, capacity = 10000 | 100.5 | -1285371053
          distribution = weibull, shape = 3, scale = 45 | 40.18 | -183744552
          distribution = zipf, exponent = 1, step = 25 | 48 | 1527862238
          distribution = resample, file = pool.txt | 40 | -2017255079
          distribution = perfect-packing, pieces = 4 | 25 | 214997959
          distribution = mixture, parts = [{ distribution = uniform, max = 9, weight = 3 }, { distribution = uniform, min = 90 }] | 27.5 | -1808959067
          distribution = normal, mean = 1000, sd = 1, outside = clamp | 100 | -1544124415
          """)
  void drawsTheStatedMeanFromAPinnedStream(String keys, double mean, int hash) throws IOException {
    long[] sizes = sizes(keys);
    assertEquals(mean, Arrays.stream(sizes).average().orElseThrow(), mean / 50);
    assertEquals(hash, Arrays.hashCode(sizes), keys);
  }

  @Test
  void theStreamIsTheSameInBlocksOfAnyLength() throws IOException {
    // This range rejects a quarter of the raw draws.
    String keys = "distribution = uniform, capacity = 1610612736";
    long[] whole = sizes(keys);
    Trial trial = open(keys, 1);
    for (int at = 0, length = 1; at < 2000; at += length++) {
      long[] block = new long[length];
      trial.read(block);
      assertArrayEquals(Arrays.copyOfRange(whole, at, at + length), block);
    }
  }

  @Test
  void ordersArrangeTheSameItems() throws IOException {
    long[] given = sizes("distribution = uniform");
    long[] sorted = Arrays.stream(given).sorted().toArray();
    long[] shuffled = sizes("distribution = uniform, order = shuffled");
    assertArrayEquals(sorted, sizes("distribution = uniform, order = ascending"));
    assertEquals(sorted[0], sizes("distribution = uniform, order = descending")[sorted.length - 1]);
    assertFalse(Arrays.equals(given, shuffled));
    assertArrayEquals(sorted, Arrays.stream(shuffled).sorted().toArray());
  }

  @ParameterizedTest
  @CsvSource({"phases,10", "drift,30"})
  void changesOverTheStream(String kind, double firstHalf) throws IOException {
    long[] sizes =
        sizes(
            "distribution = "
                + kind
                + ", parts = [{ distribution = normal, mean = 10, sd = 0 }, { distribution ="
                + " normal, mean = 90, sd = 0 }]");
    assertEquals(firstHalf, Arrays.stream(sizes, 0, sizes.length / 2).average().orElseThrow(), 1);
  }
}

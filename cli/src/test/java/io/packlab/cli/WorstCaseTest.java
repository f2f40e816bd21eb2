package io.packlab.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.api.Algorithm;
import io.packlab.conformance.worstcase.WorstCaseSearch;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorstCaseTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"next-fit,1.9", "best-fit,1.6"})
  void savesABadInputThatPackReads(String name, double least) throws IOException {
    Path file = folder.resolve("worst.txt");
    assertTrue(
        Cli.run("worst-case", name, "--tries", 200, "-o", file).ok().out().contains("asymptotic"));
    var packed = Cli.run("pack", file, "-a", name, "--summary").json();
    assertTrue(
        packed.get("best_known").asLong() >= 100
            && packed.get("bins").asDouble() / packed.get("best_known").asLong() >= least,
        packed.toString());
  }

  @Test
  void findsABadInputWithoutTheKnownFamilies() {
    WorstCaseSearch search = new WorstCaseSearch(Algorithm.named("best-fit"), 1L << 40);
    search.run(List.of(), 1, Duration.ofDays(1), 4000);
    assertTrue(search.growth().get(2).ratio() >= 1.6, search.growth().toString());
  }
}

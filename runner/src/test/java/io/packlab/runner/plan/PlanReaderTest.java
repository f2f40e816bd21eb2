package io.packlab.runner.plan;

import static io.packlab.runner.Plans.assertRefused;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.input.InputException;
import io.packlab.runner.Plans;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PlanReaderTest {
  private static final String PLAN =
      """
      workloads = [{ name = u, distribution = uniform, items = 200, capacity = 100 }]
      algorithms = [{ use = next-fit }]
      """;

  @TempDir Path folder;

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of(
            "algorithms = [{ use = best-fitt }]",
            "unknown algorithm \"best-fitt\"; did you mean \"best-fit\"?"),
        Arguments.of("trails = 3", "unknown key \"trails\"; did you mean \"trials\"?"),
        Arguments.of("trials = many", "trials must be a whole number from 1"),
        Arguments.of("engine.vectr = false", "did you mean \"vector\"?"),
        Arguments.of("time-limit = 5", "such as 30s"),
        Arguments.of(
            "algorithms = [next-fit]", "algorithms must be made of { key = value } blocks"),
        Arguments.of("algorithms = [{ use = rom, k = [2, 0] }]", "k must be a whole number"),
        Arguments.of("algorithms = [{ use = rom, k = 1e9 }]", "to 10000000"),
        Arguments.of("algorithms = [{ use = rom, k = [] }]", "k is an empty list"),
        Arguments.of("algorithms = [{ use = rom, k = 9..2 }]", "does not rise"),
        Arguments.of(
            "algorithms = [{ use = harmonic-match, k = 1..9000, m = 1..9000 }]",
            "limit of 100000 cells"),
        Arguments.of("algorithms = [{ use = next-fit, k = 2 }]", "next-fit has no parameter \"k\""),
        Arguments.of(
            "algorithms = [{ use = harmonic-match, k = [2, 5] }]",
            "no cell of this entry is valid"),
        Arguments.of("algorithms = [{ use = s-rom }]", "reads size classes"),
        Arguments.of(
            "workloads = [{ distribution = uniform, item = 5 }]", "did you mean \"items\"?"),
        Arguments.of(
            "workloads = [{ distribution = uniform, capacity = 9, min = 10 }]",
            "needs min <= max <= capacity"),
        Arguments.of(
            "workloads = [{ distribution = normal, capacity = 60, outside = error }]",
            "outside 1..60"),
        Arguments.of("workloads = [{ file = \"absent.txt\" }]", "no such file"),
        Arguments.of("baseline = rom", "unknown baseline \"rom\""),
        Arguments.of(
            "references = [{ algorithm = next-fit, mean = [1, 2], min = [1, 2, 3] }]",
            "mean has 2 values"),
        Arguments.of("seed = ${absent}", "Could not resolve"),
        Arguments.of("seed = ]", "]"),
        Arguments.of("include url(\"http://127.0.0.1:9/a.conf\")", "never fetches a URL"),
        Arguments.of("include \"http://127.0.0.1:9/a.conf\"", "never fetches a URL"),
        Arguments.of("include \"absent.conf\"", "no such file"),
        Arguments.of("include \"plan.conf\"", "include itself"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("faults")
  void refusesAFaultWithItsLine(String line, String message) {
    assertRefused(() -> Plans.read(folder, PLAN + line + "\n"), "plan.conf:3: ", message);
  }

  @Test
  void damagedPlansEndInAResultOrAClearError() throws IOException {
    Random random = new Random(1);
    String plan =
        PLAN
            + "ks = 2..8 step 2\n"
            + "algorithms += { use = rom, k = ${ks} }\n"
            + "baseline = rom\n"
            + "references = [{ algorithm = rom, k = [2, 4], mean = [1.2, null] }]\n";
    for (int round = 0; round < 600; round++) {
      char[] text = plan.toCharArray();
      String telling = "{}[],=\"$.\n0-9 x";
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        text[random.nextInt(text.length)] = telling.charAt(random.nextInt(telling.length()));
      }
      try {
        Plans.read(folder, new String(text));
      } catch (InputException e) {
        assertTrue(e.getMessage().contains("plan.conf"), new String(text) + e);
      }
    }
  }

  @Test
  void substitutionsThatDoubleAreRefusedBeforeTheyAreResolved() throws IOException {
    StringBuilder chain = new StringBuilder("a0 = xx\n");
    for (int i = 1; i < 40; i++) {
      chain.append("a" + i + " = ${a" + (i - 1) + "}${a" + (i - 1) + "}\n");
    }
    assertRefused(
        () -> Plans.read(folder, chain + PLAN + "title = ${a39}"),
        "plan.conf:",
        "substitutions",
        "limit");
    assertRefused(
        () -> Plans.read(folder, PLAN + "workloads = ${workloads} ${workloads}\n".repeat(40)),
        "substitutions",
        "limit");
  }
}

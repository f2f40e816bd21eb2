package io.packlab.runner.plan;

import static io.packlab.runner.Plans.assertRefused;
import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.packlab.runner.Plans;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Linked axes, shares of the capacity, fractional factors and axes in parts. */
class AxesTest {
  private static final String NEXT_FIT = "\nalgorithms = [{ use = next-fit }]";
  private static final String UNIFORM = "workloads = [{ distribution = uniform, items = 9 }]\n";

  @TempDir Path folder;

  private Plan workloads(String entry) throws IOException {
    return Plans.read(folder, "workloads = [{ name = w, " + entry + " }]" + NEXT_FIT);
  }

  private List<String> names(String entry) throws IOException {
    return workloads(entry).workloads().stream().map(Plan.Variant::name).toList();
  }

  private List<String> cells(String entry) throws IOException {
    return Plans.read(folder, UNIFORM + "algorithms = [{ " + entry + " }]").cells().stream()
        .map(cell -> cell.contender().name() + cell.contender().parameters())
        .toList();
  }

  private List<Set<Long>> sizes(String entry) throws IOException {
    return workloads(entry + ", items = 200").workloads().stream()
        .map(
            variant -> {
              long[] block = new long[200];
              variant.workload().open(1).read(block);
              return LongStream.of(block).boxed().collect(toSet());
            })
        .toList();
  }

  @Test
  void linkedAxesRunSideBySideAndCrossTheOthers() throws IOException {
    assertEquals(
        List.of(
            "w[capacity=10 items=5 min=1]",
            "w[capacity=10 items=5 min=2]",
            "w[capacity=20 items=7 min=1]",
            "w[capacity=20 items=7 min=2]"),
        names(
            "distribution = uniform, capacity = [10, 20], items = [5, 7], min = 1..2, linked ="
                + " [capacity, items]"));
    assertEquals(
        List.of("harmonic-match{k=8, m=4}", "harmonic-match{k=16, m=8}"),
        cells("use = harmonic-match, k = [8, 16], m = [4, 8], linked = [k, m]"));
    assertEquals(
        List.of("rom{k=4}", "nc-rom{k=6}"),
        cells("use = [rom, nc-rom], k = [4, 6], linked = [use, k]"));
  }

  @Test
  void axesThatCannotBeLinkedAreRefused() {
    String entry = "distribution = uniform, capacity = [10, 20], items = [5, 7, 9], linked = ";
    assertRefused(
        () -> names(entry + "[capacity, items]"), "plan.conf:1", "capacity has 2 and items has 3");
    assertRefused(() -> names(entry + "[capacity, item]"), "did you mean \"items\"");
    assertRefused(() -> names(entry + "[items, items]"), "linked twice");
    assertRefused(() -> names(entry + "items"), "at least two");
  }

  @Test
  void aFactorIsRoundedOnlyForWholeNumbers() throws IOException {
    assertEquals(
        List.of("rom{k=2}", "rom{k=3}", "rom{k=4}", "rom{k=5}", "rom{k=6}"),
        cells("use = rom, k = 2..6 times 1.2"));
    assertEquals(
        List.of("w[mean=2]", "w[mean=3]", "w[mean=4.5]"),
        names("distribution = exponential, capacity = 100, mean = 2..6 times 1.5"));
    assertRefused(() -> cells("use = rom, k = 2..6 times 1.00000001"), "too near 1");
  }

  @Test
  void aShareIsRoundedAtEachCapacity() throws IOException {
    assertEquals(
        List.of(Set.of(3L), Set.of(1000L)),
        sizes("distribution = uniform, min = 25%, max = \"25%\", capacity = [10, 4000]"));
    assertEquals(
        List.of("w[max=10%]", "w[max=30%]"),
        names("distribution = uniform, capacity = 100, max = 10%..40% step 20%"));
    assertRefused(() -> names("distribution = uniform, capacity = 10, max = 1%"), "rounds to 0");
    assertRefused(
        () -> names("distribution = weibull, capacity = 100, shape = 3%"), "shape is no size");
    assertRefused(
        () -> names("distribution = uniform, capacity = 100, max = 10%..40"),
        "mixes shares and sizes");
  }

  @Test
  void aListInAPartIsAnAxisAndAWeightMayBeZero() throws IOException {
    String entry =
        "distribution = mixture, capacity = 10, parts = [{ distribution = categorical, sizes = [2,"
            + " 30%], weight = [0, 1] }, { distribution = uniform, min = 9, max = 9, weight = [1,"
            + " 0] }], linked = [parts.0.weight, parts.1.weight]";
    assertEquals(List.of(Set.of(9L), Set.of(2L, 3L)), sizes(entry));
    assertEquals("w[parts.0.weight=0 parts.1.weight=1]", names(entry).get(0));
  }

  @Test
  void listedSizesNeedAWeightEachAndMustFit() throws IOException {
    String entry = "distribution = categorical, capacity = 9, sizes = ";
    assertEquals(List.of(Set.of(3L, 5L)), sizes(entry + "3..5, weights = [1, 0, 2]"));
    assertRefused(() -> names(entry + "[3, 9], weights = [1]"), "2 sizes and 1 weight");
    assertRefused(() -> names(entry + "[3, 9], weights = [0, 0]"), "a weight above 0");
    assertRefused(() -> names(entry + "[3, 10]"), "at most the capacity");
  }
}

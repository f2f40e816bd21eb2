package io.packlab.conformance;

import static java.util.stream.Collectors.joining;

import io.packlab.api.Algorithm;
import io.packlab.api.AlgorithmException;
import io.packlab.api.Bins;
import io.packlab.api.Conditions;
import io.packlab.api.Guarantee;
import io.packlab.api.HoldingStrategy;
import io.packlab.api.Need;
import io.packlab.api.Packing;
import io.packlab.api.Support;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Tries an algorithm on boundary, random and adversarial inputs. In a JUnit test:
 *
 * <pre>{@code
 * Conformance.require(Algorithm.of(new MyStrategy()).with("k", 4));
 * }</pre>
 */
public final class Conformance {
  /**
   * The outcome of one check.
   *
   * @param check what was checked
   * @param passed whether nothing wrong was found
   * @param detail what was tried, or the fault and a short input that shows it
   */
  public record Finding(String check, boolean passed, String detail) {}

  /** The constant allowed on top of k, when a guarantee states none. */
  private static final int SLACK = 3;

  private static final int UNBOUNDED_SLACK = 32;

  private static final int CAP = 3;
  private static final String RULES = "packing rules";
  private static final String CAPPED = "cap on items";
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final Algorithm algorithm;
  private final List<Long> capacities;
  private final List<CheckInput> inputs;

  private Conformance(Algorithm algorithm, List<Long> capacities) {
    algorithm
        .problem()
        .or(() -> algorithm.support().refusal(Conditions.of(capacities.get(0))))
        .ifPresent(
            problem -> {
              throw new IllegalArgumentException(algorithm + " " + problem);
            });
    this.algorithm = algorithm;
    this.capacities = capacities;
    this.inputs = CheckInputs.forLimit(algorithm.maxOpen(), capacities);
  }

  /**
   * Returns a finding for each check, under the conditions that the algorithm {@linkplain
   * Algorithm#support supports}. An input that breaks the packing rules is left out of the checks
   * that rest on them.
   *
   * @throws IllegalArgumentException if the algorithm's settings are not valid together
   */
  public static List<Finding> check(Algorithm algorithm) {
    Support support = algorithm.support();
    long most = Math.max(support.leastCapacity(), support.mostCapacity());
    return new Conformance(algorithm, CheckInputs.capacities(support.leastCapacity(), most))
        .findings();
  }

  /**
   * Does the same at one capacity.
   *
   * @throws IllegalArgumentException also if the algorithm does not support it
   */
  public static List<Finding> check(Algorithm algorithm, long capacity) {
    return new Conformance(algorithm, List.of(capacity)).findings();
  }

  /**
   * Runs all checks.
   *
   * @throws AssertionError with each failed finding
   */
  public static void require(Algorithm algorithm) {
    String faults =
        check(algorithm).stream()
            .filter(f -> !f.passed())
            .map(f -> "\n" + f.check() + ": " + f.detail())
            .collect(joining());
    if (!faults.isEmpty()) {
      throw new AssertionError(algorithm + " does not conform" + faults);
    }
  }

  private List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    algorithm
        .classifier()
        .ifPresent(
            classifier ->
                findings.add(ClassifierCheck.check(classifier, algorithm.settings(), capacities)));
    Map<CheckInput, long[]> sound = new LinkedHashMap<>();
    List<CheckInput> broken = new ArrayList<>();
    long start = System.nanoTime();
    for (CheckInput input : inputs) {
      // What fails may also be slow, or fill the heap.
      if (broken.isEmpty() || System.nanoTime() - start < PATIENCE.toNanos()) {
        try {
          sound.put(input, run(input, Long.MAX_VALUE));
        } catch (AlgorithmException e) {
          broken.add(input);
        }
      }
    }
    findings.add(rules(broken));
    Function<CheckInput, long[]> alone =
        input -> sound.containsKey(input) ? sound.get(input) : run(input, Long.MAX_VALUE);
    Set<CheckInput> usable = sound.keySet();
    findings.add(
        algorithm.support().refusal(Conditions.of(capacities.get(0)).maxItems(CAP)).isPresent()
            ? new Finding(CAPPED, true, "not supported, as it declares")
            : tryAll(CAPPED, usable, this::capped));
    findings.add(tryAll("determinism", usable, input -> determinism(input, alone.apply(input))));
    findings.add(tryAll("no shared state", usable, input -> isolation(input, alone.apply(input))));
    algorithm
        .guarantee()
        .ifPresent(
            g ->
                findings.add(
                    tryAll("guarantee", usable, input -> guarantee(g, input, alone.apply(input)))));
    return List.copyOf(findings);
  }

  /** The engine enforces the rules, so a run that ends has kept them. */
  private Finding rules(List<CheckInput> broken) {
    if (broken.isEmpty()) {
      return new Finding(RULES, true, inputs.size() + " inputs");
    }
    Finding again =
        tryAll(
            RULES,
            broken,
            input -> {
              run(input, Long.MAX_VALUE);
              return Optional.empty();
            });
    List<Long> failing = broken.stream().map(input -> input.capacity).distinct().sorted().toList();
    return new Finding(
        RULES,
        false,
        (failing.size() < capacities.size()
                ? "only at the capacities " + failing + " (support() can declare a range): "
                : "")
            + (again.passed() ? "a run failed, and then did not" : again.detail()));
  }

  private Finding tryAll(
      String check, Collection<CheckInput> tried, Function<CheckInput, Optional<String>> test) {
    Function<CheckInput, Optional<String>> fault =
        input -> {
          try {
            return test.apply(input);
          } catch (AlgorithmException e) {
            return Optional.of(String.valueOf(e.getMessage()));
          }
        };
    for (CheckInput input : tried) {
      Optional<String> first = fault.apply(input);
      if (first.isPresent()) {
        CheckInput least = input.shrink(shorter -> fault.apply(shorter).isPresent());
        return new Finding(
            check,
            false,
            fault.apply(least).orElse(first.get())
                + "; input: "
                + least
                + (algorithm.needs().contains(Need.PREDICTION)
                    ? "; prediction: its first " + (least.sizes.length + 1) / 2 + " items"
                    : ""));
      }
    }
    return new Finding(
        check,
        !tried.isEmpty(),
        tried.isEmpty() ? "not tried: no input keeps the rules" : tried.size() + " inputs");
  }

  private Optional<String> capped(CheckInput input) {
    try {
      run(input, CAP);
      return Optional.empty();
    } catch (AlgorithmException e) {
      return Optional.of(
          e.getMessage()
              + ", with at most "
              + CAP
              + " items in a bin ("
              + (algorithm.strategy() instanceof HoldingStrategy
                  ? "Buffer.maxItems gives the limit"
                  : "such a bin looks full; read gaps from Bins")
              + ", or have support() return Support.ALL.withoutMaxItems())");
    }
  }

  private Optional<String> determinism(CheckInput input, long[] first) {
    int item = Arrays.mismatch(first, run(input, Long.MAX_VALUE));
    return item < 0
        ? Optional.empty()
        : Optional.of("two runs placed item " + (item + 1) + " differently");
  }

  private Optional<String> isolation(CheckInput input, long[] alone) {
    long[] beside = new long[alone.length];
    Packing packing = start(input, Long.MAX_VALUE, beside);
    Support support = algorithm.support();
    long otherCapacity =
        capacities.size() == 1
            ? input.capacity
            : Math.max(
                support.leastCapacity(), Math.min(support.mostCapacity(), input.capacity / 2 + 5));
    long[] others = new long[alone.length];
    Arrays.setAll(others, i -> 1 + input.sizes[alone.length - 1 - i] % otherCapacity);
    Packing other = algorithm.start(conditions(otherCapacity, others));
    String advice = "; keep a run's state in what start returns";
    other.expect(others, others.length);
    packing.expect(input.sizes, alone.length);
    try {
      for (int i = 0; i < alone.length; i++) {
        other.add(others[i]);
        packing.add(input.sizes[i]);
      }
      other.finish();
      packing.finish();
    } catch (AlgorithmException e) {
      return Optional.of("beside another run, " + e.getMessage() + advice);
    }
    int item = Arrays.mismatch(alone, beside);
    return item < 0
        ? Optional.empty()
        : Optional.of("item " + (item + 1) + " was placed differently beside another run" + advice);
  }

  private Optional<String> guarantee(Guarantee guarantee, CheckInput input, long[] placements) {
    int k = algorithm.maxOpen();
    double additive =
        guarantee.additive().orElse(k == Bins.UNBOUNDED ? UNBOUNDED_SLACK : k + SLACK);
    long bins = Arrays.stream(placements).max().orElse(0);
    long enough = input.enoughBins();
    return bins <= guarantee.ratio() * enough + additive + 1e-6
        ? Optional.empty()
        : Optional.of(
            "used "
                + bins
                + " bins where "
                + enough
                + " are enough, which is more than "
                + guarantee.ratio()
                + " * "
                + enough
                + " + "
                + additive);
  }

  private long[] run(CheckInput input, long maxItems) {
    long[] bins = new long[input.sizes.length];
    Packing packing = start(input, maxItems, bins);
    packing.expect(input.sizes, input.sizes.length);
    Arrays.stream(input.sizes).forEachOrdered(packing::add);
    packing.finish();
    return bins;
  }

  /**
   * The prediction is the first half of the sizes. That is close on a random input and far off on a
   * sorted one, and a plan can repeat it.
   */
  private static Conditions conditions(long capacity, long[] sizes) {
    return Conditions.of(capacity)
        .length(sizes.length)
        .prediction(Arrays.copyOf(sizes, (sizes.length + 1) / 2));
  }

  /** Starts a run that writes each item's bin into the array. */
  private Packing start(CheckInput input, long maxItems, long[] bins) {
    Packing packing = algorithm.start(conditions(input.capacity, input.sizes).maxItems(maxItems));
    packing.onPlace((item, bin) -> bins[(int) item - 1] = bin);
    return packing;
  }
}

package io.packlab.conformance;

import static java.util.stream.Collectors.joining;

import io.packlab.api.Algorithm;
import io.packlab.api.AlgorithmException;
import io.packlab.api.Bins;
import io.packlab.api.Conditions;
import io.packlab.api.Guarantee;
import io.packlab.api.HoldingStrategy;
import io.packlab.api.Packing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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

  private final Algorithm algorithm;
  private final List<Input> inputs;

  private Conformance(Algorithm algorithm) {
    this.algorithm = algorithm;
    this.inputs = Inputs.forLimit(algorithm.maxOpen());
  }

  /**
   * Returns the findings. If the packing rules are broken, the checks that rest on them are left
   * out.
   *
   * @throws IllegalArgumentException if the algorithm's settings are not valid together
   */
  public static List<Finding> check(Algorithm algorithm) {
    algorithm
        .problem()
        .ifPresent(
            problem -> {
              throw new IllegalArgumentException(algorithm + " " + problem);
            });
    return new Conformance(algorithm).findings();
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
        .ifPresent(classifier -> findings.add(Cover.check(classifier, algorithm.settings())));
    Finding rules = tryAll("packing rules", this::rules);
    findings.add(rules);
    if (rules.passed()) {
      findings.add(tryAll("determinism", this::determinism));
      findings.add(tryAll("no shared state", this::isolation));
      algorithm
          .guarantee()
          .ifPresent(g -> findings.add(tryAll("guarantee", input -> guarantee(g, input))));
    }
    return List.copyOf(findings);
  }

  private Finding tryAll(String check, Function<Input, Optional<String>> test) {
    Function<Input, Optional<String>> fault =
        input -> {
          try {
            return test.apply(input);
          } catch (AlgorithmException e) {
            return Optional.of(String.valueOf(e.getMessage()));
          }
        };
    for (Input input : inputs) {
      Optional<String> first = fault.apply(input);
      if (first.isPresent()) {
        Input least = input.shrink(shorter -> fault.apply(shorter).isPresent());
        return new Finding(
            check, false, fault.apply(least).orElse(first.get()) + "; input: " + least);
      }
    }
    return new Finding(check, true, inputs.size() + " inputs");
  }

  /** The engine enforces the rules, so a run that ends has kept them. */
  private Optional<String> rules(Input input) {
    run(input, Long.MAX_VALUE);
    try {
      run(input, 3);
      return Optional.empty();
    } catch (AlgorithmException e) {
      return Optional.of(
          e.getMessage()
              + ", with at most 3 items in a bin ("
              + (algorithm.strategy() instanceof HoldingStrategy
                  ? "Buffer.maxItems gives the limit)"
                  : "such a bin looks full; read gaps from Bins)"));
    }
  }

  private Optional<String> determinism(Input input) {
    int item = Arrays.mismatch(run(input, Long.MAX_VALUE), run(input, Long.MAX_VALUE));
    return item < 0
        ? Optional.empty()
        : Optional.of("two runs placed item " + (item + 1) + " differently");
  }

  private Optional<String> isolation(Input input) {
    long[] alone = run(input, Long.MAX_VALUE);
    long[] beside = new long[alone.length];
    Packing packing = start(input, Long.MAX_VALUE, beside);
    long otherCapacity = input.capacity / 2 + 5;
    Packing other = algorithm.start(Conditions.of(otherCapacity).length(alone.length));
    String advice = "; keep a run's state in what start returns";
    try {
      for (int i = 0; i < alone.length; i++) {
        other.add(1 + input.sizes[alone.length - 1 - i] % otherCapacity);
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

  private Optional<String> guarantee(Guarantee guarantee, Input input) {
    int k = algorithm.maxOpen();
    double additive =
        guarantee.additive().orElse(k == Bins.UNBOUNDED ? UNBOUNDED_SLACK : k + SLACK);
    long bins = Arrays.stream(run(input, Long.MAX_VALUE)).max().orElse(0);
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

  private long[] run(Input input, long maxItems) {
    long[] bins = new long[input.sizes.length];
    Packing packing = start(input, maxItems, bins);
    Arrays.stream(input.sizes).forEachOrdered(packing::add);
    packing.finish();
    return bins;
  }

  /** Starts a run that writes each item's bin into the array. */
  private Packing start(Input input, long maxItems, long[] bins) {
    Packing packing =
        algorithm.start(Conditions.of(input.capacity).maxItems(maxItems).length(bins.length));
    packing.onPlace((item, bin) -> bins[(int) item - 1] = bin);
    return packing;
  }
}

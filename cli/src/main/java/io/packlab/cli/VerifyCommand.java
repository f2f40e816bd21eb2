package io.packlab.cli;

import com.typesafe.config.ConfigObject;
import io.packlab.api.Algorithm;
import io.packlab.api.Classifier;
import io.packlab.api.Packing;
import io.packlab.conformance.Conformance;
import io.packlab.input.Messages;
import io.packlab.runner.Deadline;
import io.packlab.runner.Defaults;
import io.packlab.runner.RunException;
import io.packlab.runner.plugin.PluginContext;
import io.packlab.runner.plugin.Registry;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** {@code packlab verify}. */
final class VerifyCommand extends Subcommand {
  private final Argument<String> name =
      syntax.operand("NAME", String.class, "An algorithm, a classifier, or CLASSIFIER+STRATEGY.");

  private final AlgorithmOptions parameters = new AlgorithmOptions(syntax);

  private final Argument<Long> capacity =
      syntax.option(
          "--capacity=C",
          Long.class,
          "Check at this capacity only. Default: across all that it supports.");

  private final Argument<Integer> seconds =
      syntax
          .option("--seconds=N", Integer.class, "Give up after this long. Default: 120.")
          .orElse(120);

  VerifyCommand() {
    super("Test an algorithm against the contract of the SPI and its declared guarantee.");
  }

  @Override
  int run(Console console) throws IOException {
    requireRange("--seconds", seconds.get(), 1, Integer.MAX_VALUE);
    Registry registry = registry(console, List.of());
    boolean classifierAlone =
        registry.all(Classifier.class).containsKey(name.get())
            && !registry.catalog().algorithmNames().contains(name.get());
    if (Defaults.load().getObject("verify.parameters").get(name.get())
        instanceof ConfigObject lowered) {
      lowered.unwrapped().forEach((key, value) -> parameters.preset(key, value.toString()));
    }
    Algorithm algorithm =
        parameters.resolve(
            registry,
            classifierAlone
                ? name.get() + "+" + Defaults.load().getString("verify.strategy")
                : name.get());
    Long only = capacity.given();
    if (only != null) {
      requireRange("--capacity", only, 1, Packing.MAX_CAPACITY);
      AlgorithmOptions.requireSupport(algorithm, only);
    }
    List<Conformance.Finding> findings =
        Deadline.call(
                Duration.ofSeconds(seconds.get()),
                () -> {
                  try (PluginContext unused = registry.enter(algorithm)) {
                    return only == null
                        ? Conformance.check(algorithm)
                        : Conformance.check(algorithm, only);
                  }
                })
            .orElseThrow(
                () ->
                    new RunException(
                        algorithm
                            + " did not finish the checks in "
                            + seconds.get()
                            + " s; it may loop forever, or need more --seconds"));
    console.out().write(algorithm + "\n");
    for (Conformance.Finding finding : findings) {
      console
          .out()
          .write(
              (finding.passed() ? "  ok      " : "  FAILED  ")
                  + finding.check()
                  + ": "
                  + Messages.printable(finding.detail())
                  + "\n");
    }
    return findings.stream().allMatch(Conformance.Finding::passed) ? 0 : 1;
  }
}

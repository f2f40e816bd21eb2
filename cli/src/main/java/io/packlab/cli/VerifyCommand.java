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
import io.packlab.runner.plugin.Registry;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code packlab verify}. */
@Command(
    description = "Test an algorithm against the contract of the SPI and its declared guarantee.")
final class VerifyCommand extends Subcommand {
  @Parameters(
      paramLabel = "NAME",
      description = "An algorithm, a classifier, or CLASSIFIER+STRATEGY.")
  String name = "";

  @Mixin AlgorithmOptions parameters = new AlgorithmOptions();

  @Option(
      names = "--capacity",
      paramLabel = "C",
      description = "Check at this capacity only. Default: across all that it supports.")
  @Nullable Long capacity;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "Give up after this long. Default: ${DEFAULT-VALUE}.")
  int seconds = 120;

  @Override
  int run(Console console) throws IOException {
    requireRange("--seconds", seconds, 1, Integer.MAX_VALUE);
    Registry registry = registry(console, List.of());
    boolean classifierAlone =
        registry.all(Classifier.class).containsKey(name)
            && !registry.catalog().algorithmNames().contains(name);
    if (Defaults.load().getObject("verify.parameters").get(name) instanceof ConfigObject lowered) {
      lowered
          .unwrapped()
          .forEach((key, value) -> parameters.others.putIfAbsent(key, value.toString()));
    }
    Algorithm algorithm =
        parameters.resolve(
            registry,
            classifierAlone ? name + "+" + Defaults.load().getString("verify.strategy") : name);
    Long only = capacity;
    if (only != null) {
      requireRange("--capacity", only, 1, Packing.MAX_CAPACITY);
      AlgorithmOptions.requireSupport(algorithm, only);
    }
    List<Conformance.Finding> findings =
        Deadline.call(
                Duration.ofSeconds(seconds),
                () ->
                    only == null
                        ? Conformance.check(algorithm)
                        : Conformance.check(algorithm, only))
            .orElseThrow(
                () ->
                    new RunException(
                        algorithm
                            + " did not finish the checks in "
                            + seconds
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

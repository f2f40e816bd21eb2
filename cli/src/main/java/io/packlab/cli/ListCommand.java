package io.packlab.cli;

import io.packlab.api.Algorithm;
import io.packlab.api.Classifier;
import io.packlab.api.Component;
import io.packlab.api.Guarantee;
import io.packlab.api.Need;
import io.packlab.api.Packing;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Parameter;
import io.packlab.api.Settings;
import io.packlab.api.SizeDistribution;
import io.packlab.api.Support;
import io.packlab.input.Messages;
import io.packlab.output.NumberText;
import io.packlab.runner.plugin.Registry;
import io.packlab.runner.workload.Composite;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** {@code packlab list}. */
final class ListCommand extends Subcommand {
  ListCommand() {
    super("List the algorithms, classifiers, strategies and workloads.");
  }

  @Override
  int run(Console console) throws IOException {
    Registry registry = registry(console, List.of());
    Writer out = console.out();
    out.write("Algorithms (use = NAME)\n");
    for (String name : registry.catalog().algorithmNames()) {
      Algorithm algorithm = registry.catalog().algorithm(name);
      List<String> lines = new ArrayList<>(parameters(algorithm.parameters()));
      lines.addAll(guarantee(registry, algorithm));
      lines.addAll(model(algorithm));
      write(out, registry, registry.namer(algorithm), lines);
    }
    out.write("\nClassifiers (classifier = NAME)\n");
    for (Classifier classifier : registry.all(Classifier.class).values()) {
      write(out, registry, classifier, parameters(classifier.parameters()));
    }
    out.write(
        "\n"
            + "Strategies (strategy = NAME); a simple one takes the parameters listed under its"
            + " name above\n");
    for (Component strategy : registry.strategies().values()) {
      write(
          out,
          registry,
          strategy,
          strategy instanceof PackingStrategy own && own.usesClasses()
              ? Stream.concat(
                      Stream.of("needs a classifier"), parameters(strategy.parameters()).stream())
                  .toList()
              : List.of());
    }
    out.write("\nWorkloads (distribution = NAME, or file = PATH)\n");
    for (SizeDistribution distribution : registry.all(SizeDistribution.class).values()) {
      write(out, registry, distribution, parameters(distribution.parameters()));
    }
    for (Map.Entry<String, String> kind : Composite.KINDS.entrySet()) {
      out.write("  " + kind.getKey() + ": " + kind.getValue() + "\n");
    }
    return 0;
  }

  private static List<String> guarantee(Registry registry, Algorithm algorithm) {
    return registry
        .fault(algorithm)
        .map(fault -> "fails at the defaults: " + fault)
        .or(() -> algorithm.guarantee().map(g -> "worst case at the defaults: " + describe(g)))
        .stream()
        .toList();
  }

  private static List<String> model(Algorithm algorithm) {
    List<String> lines = new ArrayList<>();
    switch (algorithm.model()) {
      case ONLINE -> {}
      case BUFFERED ->
          lines.add("buffered: holds k bins' worth of items before it gives them bins");
      case OFFLINE -> lines.add("offline: needs all items before it starts");
    }
    if (algorithm.needs().contains(Need.LENGTH)) {
      lines.add("told the length: needs the number of items before it starts");
    }
    if (algorithm.needs().contains(Need.PREDICTION)) {
      lines.add("given a prediction: needs a key such as prediction.prefix = 500 in a plan");
    }
    if (algorithm.needs().contains(Need.RANDOM)) {
      lines.add("randomised: its results depend on the seed");
    }
    Support support = algorithm.support();
    if (support.leastCapacity() > 1 || support.mostCapacity() < Packing.MAX_CAPACITY) {
      lines.add("for capacities from " + support.leastCapacity() + " to " + support.mostCapacity());
    }
    return lines;
  }

  static String describe(Guarantee guarantee) {
    String ratio = NumberText.trimmed(guarantee.ratio(), 5);
    double additive = guarantee.additive().orElse(Double.NaN);
    return ratio
        + " * optimum"
        + (Double.isNaN(additive)
            ? " + a constant"
            : additive == 0 ? "" : " + " + NumberText.trimmed(additive, 2))
        + (guarantee.basis().isEmpty() || guarantee.basis().equals(ratio)
            ? ""
            : " (" + guarantee.basis() + ")");
  }

  private static List<String> parameters(List<Parameter<?>> parameters) {
    Map<String, String> defaults = Settings.defaults(parameters).asText();
    return parameters.stream()
        .map(
            p ->
                p.name()
                    + " = "
                    + defaults.get(p.name())
                    + ": "
                    + p.summary()
                    + " ("
                    + p.range().replace(Long.toString(Packing.MAX_CAPACITY), "2^62")
                    + ")")
        .toList();
  }

  private static void write(Writer out, Registry registry, Component component, List<String> lines)
      throws IOException {
    out.write(
        Messages.printable(
                "  "
                    + component.name()
                    + (component.summary().isEmpty() ? "" : ": " + component.summary())
                    + "  ["
                    + registry.origin(component).name()
                    + "]")
            + "\n");
    for (String line : lines) {
      out.write("      " + Messages.printable(line) + "\n");
    }
  }
}

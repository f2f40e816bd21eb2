package io.packlab.runner.plan;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValueFactory;
import io.packlab.api.Algorithm;
import io.packlab.api.Catalog;
import io.packlab.api.Classifier;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Parameter;
import io.packlab.input.Messages;
import io.packlab.runner.Defaults;
import io.packlab.runner.plan.Plan.Contender;
import io.packlab.runner.plugin.Registry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Expands a plan's algorithm entries. */
final class AlgorithmReader {
  private static final List<String> NAMING = List.of("use", "classifier", "strategy");

  private final Registry registry;

  private final FileLoader files;

  AlgorithmReader(Registry registry, FileLoader files) {
    this.files = files;
    this.registry = registry;
  }

  List<Contender> read(PlanEntry root) {
    Map<String, Contender> contenders = new LinkedHashMap<>();
    List<PlanEntry> entries = new ArrayList<>(root.blocks("algorithms", "[{ use = next-fit }]"));
    root.find("optimum").flatMap(AlgorithmReader::solver).ifPresent(entries::add);
    for (PlanEntry entry : entries) {
      List<Contender> expanded = expand(entry);
      if (expanded.stream().allMatch(c -> entry.node().blame(c.algorithm()::problem).isPresent())) {
        Algorithm first = expanded.get(0).algorithm();
        throw entry
            .node()
            .fault(
                "no cell of this entry is valid: " + first + " " + first.problem().orElseThrow());
      }
      for (Contender contender : expanded) {
        Contender twin =
            contenders.putIfAbsent(contender.name() + contender.parameters(), contender);
        if (twin != null && !twin.algorithm().name().equals(contender.algorithm().name())) {
          throw entry
              .node()
              .fault(
                  "the name "
                      + Messages.quote(contender.name())
                      + " is given to two algorithms; give each its own");
        }
      }
      Axes.limit(entry.node(), contenders.size());
    }
    return List.copyOf(contenders.values());
  }

  /** The entry that {@code optimum = true}, or a block of the solver's parameters, stands for. */
  private static Optional<PlanEntry> solver(PlanValue optimum) {
    boolean block = optimum.value() instanceof ConfigObject;
    PlanValue use =
        new PlanValue(
            "use",
            ConfigValueFactory.fromAnyRef(Defaults.load().getString("solver"))
                .withOrigin(optimum.value().origin()));
    return block || optimum.flag()
        ? Optional.of((block ? optimum.entry() : new PlanEntry(optimum, Map.of())).with(use))
        : Optional.empty();
  }

  private static OptionalLong maxWait(PlanValue node) {
    if (node.text().equals("unbounded")) {
      return OptionalLong.empty();
    }
    if (!node.text().matches("\\d{1,18}")) {
      throw node.fault(
          "max-wait must be a number of arrivals, or unbounded, not "
              + Messages.quote(node.text()));
    }
    return OptionalLong.of(Long.parseLong(node.text()));
  }

  private List<Contender> expand(PlanEntry entry) {
    if (NAMING.stream().noneMatch(entry.fields()::containsKey)) {
      entry.allowOnly(Stream.concat(NAMING.stream(), Stream.of("name", "k", "m")).toList());
      entry.get("use", "next-fit");
    }
    List<Algorithm> algorithms = Axes.expand(entry, NAMING).stream().map(this::algorithm).toList();
    Set<String> keys = new TreeSet<>(NAMING);
    keys.addAll(List.of("name", Contender.MAX_WAIT));
    algorithms.forEach(
        algorithm -> algorithm.parameters().forEach(parameter -> keys.add(parameter.name())));
    entry
        .fields()
        .forEach(
            (key, field) -> {
              if (!keys.contains(key) && (key.equals("k") || key.equals("m"))) {
                field.blame(() -> algorithms.get(0).with(key, "1"));
              }
            });
    entry.allowOnly(keys);
    List<Contender> contenders = new ArrayList<>();
    for (Algorithm algorithm : algorithms) {
      // k varies fastest, so that the cells of one line in a table or chart stand together.
      List<String> parameters =
          algorithm.parameters().stream()
              .map(Parameter::name)
              .sorted(Comparator.comparing(name -> name.equals("k")))
              .toList();
      // An algorithm's own parameter of that name keeps its meaning.
      boolean waits = !parameters.contains(Contender.MAX_WAIT);
      List<String> axes =
          Stream.concat(Stream.of(Contender.MAX_WAIT).filter(key -> waits), parameters.stream())
              .toList();
      for (PlanEntry point : Axes.expand(entry, axes)) {
        ConfiguredComponent<Algorithm> values =
            ConfiguredComponent.of(
                algorithm,
                Algorithm::with,
                algorithm.parameters(),
                point,
                WholeNumberUnit.BYTES,
                files::locate);
        String name = entry.find("name").map(PlanValue::text).orElse(algorithm.name());
        contenders.add(
            new Contender(
                name,
                values.configured(),
                values.written(),
                values.checksums(),
                point
                    .find(Contender.MAX_WAIT)
                    .filter(node -> waits)
                    .map(AlgorithmReader::maxWait)
                    .orElse(OptionalLong.empty())));
      }
      Axes.limit(entry.node(), contenders.size());
    }
    return contenders;
  }

  private Algorithm algorithm(PlanEntry point) {
    Catalog catalog = registry.catalog();
    Optional<PlanValue> use = point.find("use");
    Optional<PlanValue> classifier = point.find("classifier");
    if (use.isPresent()) {
      if (classifier.isPresent() || point.find("strategy").isPresent()) {
        throw use.get().fault("give either use, or a classifier and a strategy, but not both");
      }
      if (!registry.all(PackingStrategy.class).containsKey(use.get().text())) {
        use.get().oneOf("algorithm", catalog.algorithmNames());
      }
    }
    PlanValue named = use.orElseGet(() -> point.get("strategy", "next-fit"));
    // The catalog says why an algorithm of that name cannot be paired.
    String name =
        use.isPresent() || catalog.algorithmNames().contains(named.text())
            ? named.text()
            : named.oneOf("strategy", registry.strategies().keySet());
    if (classifier.isEmpty()) {
      if (!catalog.algorithmNames().contains(name)) {
        throw named.fault(
            Messages.quote(name)
                + " reads size classes; write { classifier = NAME, strategy = "
                + name
                + " }");
      }
      return named.blame(() -> catalog.algorithm(name));
    }
    String classes = classifier.get().oneOf("classifier", registry.all(Classifier.class).keySet());
    return named.blame(() -> catalog.pair(classes, name));
  }
}

package io.packlab.runner.plan;

import static java.util.stream.Collectors.toSet;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValueFactory;
import io.packlab.api.Algorithm;
import io.packlab.api.Catalog;
import io.packlab.api.Classifier;
import io.packlab.api.Need;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Parameter;
import io.packlab.input.Messages;
import io.packlab.runner.Defaults;
import io.packlab.runner.plan.Plan.Contender;
import io.packlab.runner.plugin.Registry;
import io.packlab.runner.python.Keywords;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Expands a plan's algorithm entries. */
final class AlgorithmReader {
  private static final List<String> NAMING = List.of("use", "classifier", "strategy");

  private final Registry registry;

  private final FileLoader files;
  private final Consumer<String> notes;
  private final PredictionReader predictions;

  AlgorithmReader(
      Registry registry, FileLoader files, PredictionReader predictions, Consumer<String> notes) {
    this.notes = notes;
    this.predictions = predictions;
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
    Set<String> shadowed = shadowedKeywords(entry, algorithms);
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
    List<String> axes = new ArrayList<>(keys);
    axes.remove("name");
    if (!keys.contains(PredictionReader.KEY)
        && entry.find(PredictionReader.KEY).isPresent()
        && PredictionReader.blockOf(entry).isEmpty()) {
      throw entry
          .get(PredictionReader.KEY, "")
          .fault("say where the prediction comes from, as in " + PredictionReader.EXAMPLE);
    }
    keys.addAll(List.of(Axes.LINKED, PredictionReader.KEY));
    entry.allowOnly(keys);
    List<Parameter<?>> parameters =
        algorithms.stream().flatMap(each -> each.parameters().stream()).toList();
    PlanEntry opened =
        predictions.opened(entry.withWhole(key -> takesWholeNumbers(parameters, key)));
    axes.addAll(predictions.axes(opened));
    List<Contender> contenders = new ArrayList<>();
    for (PlanEntry step : Axes.alongLinked(opened, axes)) {
      for (PlanEntry named : Axes.expand(step, NAMING)) {
        contenders.addAll(expand(named, algorithm(named), shadowed));
        Axes.limit(entry.node(), contenders.size());
      }
    }
    Optional<PlanValue> prediction = PredictionReader.blockOf(entry);
    if (prediction.isPresent()
        && contenders.stream().allMatch(each -> each.prediction().isEmpty())) {
      throw prediction.get().fault(algorithms.get(0).name() + " takes no prediction");
    }
    return contenders;
  }

  /**
   * Returns the keys of an entry that a Python function has as arguments, and that mean something
   * else here. That meaning came first, so it stays.
   */
  private Set<String> shadowedKeywords(PlanEntry entry, List<Algorithm> algorithms) {
    Set<String> others = new HashSet<>(NAMING);
    others.addAll(List.of("name", Axes.LINKED));
    for (Algorithm algorithm : algorithms) {
      algorithm.parameters().stream()
          .map(Parameter::name)
          .filter(name -> !registry.keywords(algorithm).names().contains(name))
          .forEach(others::add);
    }
    Set<String> shadowed = new HashSet<>();
    for (Algorithm algorithm : algorithms) {
      Keywords keywords = registry.keywords(algorithm);
      for (PlanValue field : entry.fields().values()) {
        String key = field.key();
        String argument = "the argument " + key + " of " + algorithm.strategy().name() + ".py";
        if (others.contains(key)
            && (keywords.shadowed().contains(key) || keywords.names().contains(key))) {
          shadowed.add(key);
          notes.accept(
              field.place()
                  + ": "
                  + key
                  + (key.equals("k")
                      ? " is the limit on open bins"
                      : " has another meaning in this entry")
                  + ", so "
                  + argument
                  + " keeps its default; to set that, rename it");
        } else if (keywords.shadowed().contains(key)) {
          throw field.fault(argument + " cannot be set, since plans use that name; rename it");
        }
      }
    }
    return shadowed;
  }

  private static boolean takesWholeNumbers(List<Parameter<?>> parameters, String key) {
    return key.equals(Contender.MAX_WAIT) || ConfiguredComponent.takesWholeNumbers(parameters, key);
  }

  private List<Contender> expand(PlanEntry entry, Algorithm algorithm, Set<String> shadowed) {
    Set<String> unset =
        registry.keywords(algorithm).names().stream()
            .filter(name -> shadowed.contains(name) || entry.find(name).isEmpty())
            .collect(toSet());
    Optional<PlanValue> prediction = PredictionReader.blockOf(entry);
    List<Parameter<?>> parameters =
        algorithm.parameters().stream()
            .filter(p -> !unset.contains(p.name()))
            .filter(p -> prediction.isEmpty() || !p.name().equals(PredictionReader.KEY))
            .toList();
    List<String> axes = new ArrayList<>(parameters.stream().map(Parameter::name).toList());
    // An algorithm's own parameter of that name keeps its meaning.
    boolean waits = !axes.contains(Contender.MAX_WAIT);
    if (waits) {
      axes.add(0, Contender.MAX_WAIT);
    }
    axes.addAll(predictions.axes(entry));
    // k varies fastest, so that the cells of one line in a table or chart stand together.
    axes.sort(Comparator.comparing(name -> name.equals("k")));
    List<Contender> contenders = new ArrayList<>();
    for (PlanEntry point :
        Axes.expand(
            entry.withWhole(
                key ->
                    key.contains(".")
                        ? entry.get(key, "").isWhole()
                        : takesWholeNumbers(parameters, key)),
            axes)) {
      ConfiguredComponent<Algorithm> values =
          ConfiguredComponent.of(
              algorithm, Algorithm::with, parameters, point, WholeNumberUnit.BYTES, files::locate);
      boolean predicts = values.configured().needs().contains(Need.PREDICTION);
      if (predicts && prediction.isEmpty()) {
        throw entry
            .node()
            .fault(
                algorithm.name()
                    + " needs a prediction; add a key such as "
                    + PredictionReader.EXAMPLE);
      }
      contenders.add(
          new Contender(
              entry.find("name").map(PlanValue::text).orElse(algorithm.name()),
              values.configured(),
              values.written(),
              values.checksums(),
              unset,
              point
                  .find(Contender.MAX_WAIT)
                  .filter(node -> waits)
                  .map(AlgorithmReader::maxWait)
                  .orElse(OptionalLong.empty()),
              prediction.filter(block -> predicts).map(block -> predictions.source(point, block))));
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

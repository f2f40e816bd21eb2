package io.packlab.runner.plan;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValueType;
import io.packlab.api.Algorithm;
import io.packlab.api.Catalog;
import io.packlab.api.Parameter;
import io.packlab.runner.plan.Plan.Contender;
import io.packlab.runner.plan.Plan.Reference;
import io.packlab.runner.plan.Plan.Variant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a plan compares its cells with: a baseline algorithm, and reference values. */
final class Comparisons {
  private static final List<String> REFERENCE_KEYS =
      List.of("workload", "algorithm", "source", "mean", "min", "max");

  private record Limits(int open, OptionalLong maxWait) {
    static Limits of(Contender contender) {
      return new Limits(contender.algorithm().maxOpen(), contender.maxWait());
    }
  }

  private record Attached(
      Optional<String> workload,
      String algorithm,
      Map<String, String> parameters,
      Reference reference) {
    boolean appliesTo(Variant variant) {
      return workload
          .map(name -> name.equals(variant.name()) || name.equals(variant.family()))
          .orElse(true);
    }
  }

  private final List<Contender> contenders;
  private final List<Integer> baselines;
  private final Map<Limits, List<Integer>> baselinesByLimit;
  private final List<Attached> references = new ArrayList<>();

  Comparisons(
      PlanEntry root,
      Catalog catalog,
      List<Variant> workloads,
      List<Contender> contenders,
      Consumer<String> notes) {
    this.contenders = contenders;
    baselines = root.find("baseline").map(this::baselines).orElse(List.of());
    baselinesByLimit =
        baselines.stream().collect(Collectors.groupingBy(i -> Limits.of(contenders.get(i))));
    if (baselinesByLimit.values().stream().anyMatch(same -> same.size() > 1)) {
      throw root.get("baseline", "")
          .fault(
              "the baseline has several cells at one k; narrow it, as in baseline = { use = NAME, m"
                  + " = 10 }");
    }
    for (PlanValue node : root.find("references").map(PlanValue::elements).orElse(List.of())) {
      PlanValue algorithm = node.entry().get("algorithm", "next-fit");
      algorithm.oneOf(
          "algorithm", Stream.concat(names().stream(), catalog.algorithmNames().stream()).toList());
      List<Attached> attached =
          named(algorithm.text())
              .map(contender -> attach(node.entry(), contender))
              .orElse(List.of());
      if (attached.stream()
          .noneMatch(
              a ->
                  workloads.stream().anyMatch(a::appliesTo)
                      && contenders.stream()
                          .anyMatch(c -> c.matches(a.algorithm(), a.parameters())))) {
        notes.accept(node.place() + ": these reference values match no cell of the plan");
      }
      references.addAll(attached);
    }
  }

  /**
   * The baseline at the same k and wait, or its only cell. The result is an index into the
   * contenders.
   */
  OptionalInt baselineOf(Contender contender) {
    List<Integer> candidates =
        baselines.size() <= 1
            ? baselines
            : baselinesByLimit.getOrDefault(Limits.of(contender), List.of());
    return candidates.stream().mapToInt(index -> index).findFirst();
  }

  Optional<Reference> referenceOf(Variant variant, Contender contender) {
    return references.stream()
        .filter(a -> a.appliesTo(variant) && contender.matches(a.algorithm(), a.parameters()))
        .map(Attached::reference)
        .findFirst();
  }

  private List<Integer> baselines(PlanValue node) {
    PlanEntry entry =
        node.value() instanceof ConfigObject
            ? node.entry()
            : new PlanEntry(node, Map.of("use", node));
    String name = entry.get("use", "next-fit").oneOf("baseline", names());
    Map<String, String> parameters = parameters(entry, named(name).orElseThrow(), List.of("use"));
    List<Integer> found =
        IntStream.range(0, contenders.size())
            .filter(
                i ->
                    contenders.get(i).matches(name, parameters)
                        && contenders.get(i).algorithm().problem().isEmpty())
            .boxed()
            .toList();
    if (found.isEmpty()) {
      throw node.fault("no valid cell of the plan matches the baseline; add it to algorithms");
    }
    return found;
  }

  /** Here lists are not axes: they run side by side, like the rows of a printed table. */
  private static List<Attached> attach(PlanEntry entry, Contender contender) {
    Map<String, List<PlanValue>> columns = new TreeMap<>();
    entry.fields().forEach((key, field) -> columns.put(key, Axes.values(field)));
    int length = columns.values().stream().mapToInt(List::size).max().orElseThrow();
    List<Attached> attached = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      PlanEntry row = entry;
      for (List<PlanValue> column : columns.values()) {
        if (column.size() != 1 && column.size() != length) {
          throw column
              .get(0)
              .fault(
                  column.get(0).key()
                      + " has "
                      + column.size()
                      + " values where another list has "
                      + length
                      + "; give each list one for each cell");
        }
        row = row.with(column.get(Math.min(i, column.size() - 1)));
      }
      attached.add(
          new Attached(
              row.find("workload").map(PlanValue::text),
              contender.name(),
              parameters(row, contender, REFERENCE_KEYS),
              new Reference(
                  ratio(row, "mean"),
                  ratio(row, "min"),
                  ratio(row, "max"),
                  row.find("source").map(PlanValue::text).orElse(""))));
    }
    return attached;
  }

  private static @Nullable Double ratio(PlanEntry row, String key) {
    return row.find(key)
        .filter(node -> node.value().valueType() != ConfigValueType.NULL)
        .map(node -> node.number(0, 1e9))
        .orElse(null);
  }

  /** The parameters that an entry sets, spelled as cells spell them. */
  private static Map<String, String> parameters(
      PlanEntry entry, Contender contender, List<String> otherKeys) {
    Set<String> names = contender.values().keySet();
    Map<String, String> predicted = new HashMap<>();
    PredictionReader.blockOf(entry)
        .map(PlanValue::entry)
        .ifPresent(
            block -> {
              PlanEntry inner =
                  new PlanEntry(block.node(), Map.of()).withInner(PredictionReader.KEY, block);
              inner.allowOnly(names);
              inner.fields().forEach((key, field) -> predicted.put(key, field.text()));
            });
    entry.allowOnly(
        Stream.of(
                otherKeys,
                names,
                predicted.isEmpty() ? List.<String>of() : List.of(PredictionReader.KEY))
            .flatMap(Collection::stream)
            .toList());
    Algorithm algorithm = contender.algorithm();
    ConfiguredComponent<Algorithm> set =
        ConfiguredComponent.of(
            algorithm,
            Algorithm::with,
            algorithm.parameters().stream().filter(p -> !p.isFile()).toList(),
            entry,
            WholeNumberUnit.BYTES,
            PlanValue::path);
    Map<String, String> values = new HashMap<>(set.configured().settings().asText());
    algorithm.parameters().stream()
        .filter(Parameter::isFile)
        .forEach(p -> entry.find(p.name()).ifPresent(file -> values.put(p.name(), file.text())));
    entry.find(Contender.MAX_WAIT).ifPresent(wait -> values.putIfAbsent(wait.key(), wait.text()));
    values.keySet().retainAll(entry.fields().keySet());
    values.putAll(predicted);
    return values;
  }

  private Optional<Contender> named(String name) {
    return contenders.stream().filter(contender -> contender.name().equals(name)).findFirst();
  }

  private List<String> names() {
    return contenders.stream().map(Contender::name).distinct().toList();
  }
}

package io.packlab.runner.plan;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import io.packlab.api.Packing;
import io.packlab.api.Parameter;
import io.packlab.api.Settings;
import io.packlab.api.SizeDistribution;
import io.packlab.input.Messages;
import io.packlab.input.ReadOptionsParser;
import io.packlab.runner.Deadline;
import io.packlab.runner.Defaults;
import io.packlab.runner.plan.FileLoader.Loaded;
import io.packlab.runner.plan.Plan.Variant;
import io.packlab.runner.plugin.Registry;
import io.packlab.runner.workload.ArrivalOrder;
import io.packlab.runner.workload.Composite;
import io.packlab.runner.workload.ConfiguredDistribution;
import io.packlab.runner.workload.FileWorkload;
import io.packlab.runner.workload.GeneratedWorkload;
import io.packlab.runner.workload.GeneratedWorkload.Outside;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Expands a plan's workload entries, and reads the files that they name. */
final class WorkloadReader {
  private static final int MOST_TRIALS = 100_000_000;
  private static final long MOST_ITEMS = 1_000_000_000_000L;
  private static final List<String> COMMON = List.of("name", "seed", "trials", "order");
  private static final List<String> GENERATED =
      List.of("distribution", "items", "capacity", "outside");

  private final Registry registry;
  private final Map<String, SizeDistribution> distributions;
  private final FileLoader files;
  private final Duration timeLimit;
  private final Consumer<String> notes;
  private final Config defaults = Defaults.load().getConfig("workload");

  WorkloadReader(Registry registry, FileLoader files, Duration timeLimit, Consumer<String> notes) {
    this.registry = registry;
    this.distributions = registry.all(SizeDistribution.class);
    this.files = files;
    this.timeLimit = timeLimit;
    this.notes = notes;
  }

  List<Variant> read(PlanEntry root) {
    Map<String, Variant> variants = new LinkedHashMap<>();
    for (PlanEntry written :
        root.blocks(
            "workloads",
            "[{ name = uniform, distribution = uniform, items = 1000, capacity = 100 }]")) {
      List<Variant> expanded = expand(inherit(written, root));
      if (expanded.stream().allMatch(variant -> variant.problem().isPresent())) {
        throw written
            .node()
            .fault(
                "workload "
                    + Messages.quote(expanded.get(0).name())
                    + " "
                    + expanded.get(0).problem().orElseThrow());
      }
      for (Variant variant : expanded) {
        if (variants.put(variant.name(), variant) != null) {
          throw written
              .node()
              .fault(
                  "two workloads are named "
                      + Messages.quote(variant.name())
                      + "; give each its own name");
        }
      }
      Axes.limit(written.node(), variants.size());
    }
    return List.copyOf(variants.values());
  }

  private PlanEntry inherit(PlanEntry written, PlanEntry root) {
    PlanEntry entry = written;
    for (String key : List.of("seed", "trials")) {
      entry = entry.find(key).isPresent() ? entry : entry.with(root.get(key, "1"));
    }
    return entry;
  }

  private List<Variant> expand(PlanEntry entry) {
    Set<String> keys = new TreeSet<>(COMMON);
    if (entry.find("distribution").isPresent()) {
      keys.addAll(GENERATED);
      Axes.values(entry.get("distribution", "")).forEach(name -> keys.addAll(keysOf(name)));
    } else {
      keys.addAll(entry.find("file").isPresent() ? List.of() : GENERATED);
      keys.add("file");
      keys.addAll(ReadOptionsParser.PLAN_KEYS);
    }
    entry.allowOnly(keys);
    PlanValue source =
        entry
            .find("distribution")
            .or(() -> entry.find("file"))
            .orElseGet(() -> entry.get("distribution", "uniform (or name a file)"));
    List<String> swept =
        entry.fields().keySet().stream()
            .filter(key -> !key.equals("name") && !key.equals("parts"))
            .toList();
    List<String> axes =
        swept.stream().filter(key -> Axes.values(entry.get(key, "")).size() > 1).toList();
    String family =
        entry
            .find("name")
            .map(PlanValue::text)
            .orElseGet(
                () ->
                    axes.contains(source.key())
                        ? "workload"
                        : Axes.values(source).get(0).text().replaceFirst(".*/", ""));
    remarkOnUnits(entry);
    Map<String, Variant> variants = new LinkedHashMap<>();
    for (PlanEntry point : Axes.expand(entry, swept)) {
      Map<String, String> values = new LinkedHashMap<>();
      axes.forEach(key -> values.put(key, point.get(key, "").text()));
      // With several distributions in one entry, each has only its own parameters as axes.
      point
          .find("distribution")
          .ifPresent(
              name ->
                  values
                      .keySet()
                      .removeIf(
                          key ->
                              !COMMON.contains(key)
                                  && !GENERATED.contains(key)
                                  && !keysOf(name).contains(key)));
      variants.computeIfAbsent(values.toString(), same -> variant(family, values, point));
    }
    return List.copyOf(variants.values());
  }

  private Variant variant(String family, Map<String, String> axes, PlanEntry point) {
    long seed = point.get("seed", "1").whole(Long.MIN_VALUE, Long.MAX_VALUE);
    int trials = (int) point.get("trials", "1").whole(1, MOST_TRIALS);
    ArrivalOrder order = orDefault(point, "order").constant(ArrivalOrder.class);
    Optional<PlanValue> distribution = point.find("distribution");
    if (distribution.isEmpty()) {
      Loaded file = files.load(point, Map.of());
      return new Variant(
          family,
          axes,
          new FileWorkload(file.instances(), file.reading(), order, seed, trials),
          Optional.empty());
    }
    boolean resample = distribution.get().text().equals("resample");
    WholeNumberUnit steps =
        resample
            ? WholeNumberUnit.BYTES
            : point.node().blame(() -> WholeNumberUnit.of(sizes(point).toList()));
    PlanValue given = orDefault(point, "capacity");
    long capacity =
        resample
            ? files.load(point, Map.of()).instances().get(0).scale.capacity()
            : given.withText(steps.spell(given.text())).whole(1, Packing.MAX_CAPACITY);
    GeneratedWorkload workload =
        new GeneratedWorkload(
            resample ? resample(point, Map.of()) : draw(point, capacity, steps),
            capacity,
            orDefault(point, "items").whole(1, MOST_ITEMS),
            trials,
            seed,
            order,
            orDefault(point, "outside").constant(Outside.class));
    return new Variant(family, axes, workload, problem(workload));
  }

  /** The values of an entry and its parts that may be sizes. */
  private Stream<String> sizes(PlanEntry entry) {
    Stream<String> own =
        entry.fields().values().stream()
            .filter(field -> field.key().equals("capacity") || isNumeric(entry, field.key()))
            .flatMap(Axes::written);
    return Stream.concat(
        own,
        entry.find("parts").stream()
            .flatMap(parts -> parts.elements().stream())
            .flatMap(part -> sizes(part.entry())));
  }

  private boolean isNumeric(PlanEntry entry, String key) {
    return entry.find("distribution").stream()
        .flatMap(Axes::written)
        .flatMap(name -> Stream.ofNullable(distributions.get(name)))
        .map(distribution -> Settings.defaults(distribution.parameters()).asText().get(key))
        .anyMatch(value -> value != null && value.matches("-?[\\d.E]+"));
  }

  /** A file settles its own capacity's unit, and says so itself, unless that is a range. */
  private void remarkOnUnits(PlanEntry entry) {
    boolean ranged =
        entry.find("capacity").filter(c -> c.value().render().contains("..")).isPresent();
    List<String> values = sizes(entry).toList();
    if ((ranged || entry.find("file").isEmpty()) && WholeNumberUnit.areDoubtful(values)) {
      notes.accept(
          entry.node().place()
              + ": m, g and t are read as MiB, GiB and TiB, since no other unit settles them; for"
              + " another kind write one such as mm or kg");
    }
  }

  private Optional<String> problem(GeneratedWorkload workload) {
    try {
      return Deadline.call(timeLimit, workload::problem).flatMap(problem -> problem);
    } catch (RuntimeException | Error pluginFault) {
      // That is no fault of the plan. The run meets it again, and fails only this workload's cells.
      return Optional.empty();
    }
  }

  private List<String> keysOf(PlanValue distribution) {
    String name =
        distribution.oneOf(
            "distribution",
            Stream.concat(distributions.keySet().stream(), Composite.KINDS.keySet().stream())
                .toList());
    if (name.equals("resample")) {
      return Stream.concat(Stream.of("file"), ReadOptionsParser.PLAN_KEYS.stream()).toList();
    }
    return Composite.KINDS.containsKey(name)
        ? List.of("parts")
        : requireNonNull(distributions.get(name)).parameters().stream()
            .map(Parameter::name)
            .toList();
  }

  private ConfiguredDistribution draw(PlanEntry point, long capacity, WholeNumberUnit steps) {
    PlanValue named = point.get("distribution", "uniform");
    String name = named.text();
    if (name.equals("resample")) {
      Map<String, String> whole =
          Map.of("capacity", steps.write(BigDecimal.valueOf(capacity)), "decimals", "0");
      if (files.load(point, whole).instances().get(0).scale.capacity() != capacity) {
        throw point
            .get("file", "")
            .fault(
                "the file's sizes are in another unit than the workload's; give the capacity in the"
                    + " file's");
      }
      return resample(point, whole);
    }
    if (Composite.KINDS.containsKey(name)) {
      List<PlanEntry> parts = point.blocks("parts", "[{ distribution = uniform, weight = 1 }]");
      for (PlanEntry part : parts) {
        Stream<String> own =
            name.equals("drift") ? Stream.of("distribution") : Stream.of("distribution", "weight");
        part.allowOnly(
            Stream.concat(own, keysOf(part.get("distribution", "uniform")).stream()).toList());
      }
      return Composite.blend(
          name,
          parts.stream().map(part -> draw(part, capacity, steps)).toList(),
          parts.stream()
              .map(part -> part.find("weight").map(weight -> weight.number(1e-9, 1e9)).orElse(1.0))
              .toList());
    }
    SizeDistribution distribution = requireNonNull(distributions.get(name));
    ConfiguredComponent<Settings> values =
        ConfiguredComponent.of(
            Settings.defaults(distribution.parameters()),
            Settings::with,
            distribution.parameters(),
            point,
            steps,
            files::locate);
    return ConfiguredDistribution.of(
        distribution,
        values.configured(),
        values.checksums(),
        registry.checksum(registry.origin(distribution)));
  }

  private ConfiguredDistribution resample(PlanEntry point, Map<String, String> forced) {
    Loaded file = files.load(point, forced);
    if (file.instances().stream().map(instance -> instance.scale.capacity()).distinct().count()
        > 1) {
      throw point
          .get("file", "")
          .fault("the file's instances differ in capacity; give a capacity or an instance");
    }
    if (file.instances().stream().anyMatch(instance -> instance.alone() > 0)) {
      throw point
          .get("oversize", "")
          .fault("oversize items cannot be resampled; set oversize = skip");
    }
    return Composite.resample(
        file.instances().stream()
            .flatMapToLong(
                instance -> IntStream.range(0, instance.count()).mapToLong(instance::size))
            .toArray(),
        file.reading());
  }

  private PlanValue orDefault(PlanEntry point, String key) {
    return point.find(key).orElseGet(() -> new PlanValue(key, defaults.getValue(key)));
  }
}

package io.packlab.runner.plan;

import com.typesafe.config.Config;
import io.packlab.api.Packing;
import io.packlab.input.Messages;
import io.packlab.input.ReadOption;
import io.packlab.runner.Deadline;
import io.packlab.runner.Defaults;
import io.packlab.runner.plan.FileLoader.Loaded;
import io.packlab.runner.plan.Plan.Variant;
import io.packlab.runner.workload.ArrivalOrder;
import io.packlab.runner.workload.FileWorkload;
import io.packlab.runner.workload.GeneratedWorkload;
import io.packlab.runner.workload.GeneratedWorkload.Outside;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Expands a plan's workload entries, and reads the files that they name. */
final class WorkloadReader {
  private static final int MOST_TRIALS = 100_000_000;
  private static final long MOST_ITEMS = 1_000_000_000_000L;
  private static final List<String> COMMON =
      List.of("name", "seed", "trials", "order", Axes.LINKED);
  private static final List<String> GENERATED =
      List.of("distribution", "items", "capacity", "outside");

  private final DistributionReader distributions;
  private final FileLoader files;
  private final Duration timeLimit;
  private final Consumer<String> notes;
  private final Config defaults = Defaults.load().getConfig("workload");

  WorkloadReader(
      DistributionReader distributions,
      FileLoader files,
      Duration timeLimit,
      Consumer<String> notes) {
    this.distributions = distributions;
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
      List<Variant> expanded = expand(opened(inherit(written, root)));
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

  /** Checks an entry's keys, and returns it with the fields of any parts beside its own. */
  private PlanEntry opened(PlanEntry written) {
    boolean generated = written.find("distribution").isPresent();
    PlanEntry entry =
        written.withWhole(
            key ->
                List.of("items", "trials", "seed").contains(key)
                    || (generated && key.equals("capacity")));
    Set<String> keys = new TreeSet<>(COMMON);
    keys.addAll(generated || entry.find("file").isEmpty() ? GENERATED : List.of());
    if (generated) {
      return distributions.opened(entry, keys);
    }
    keys.add("file");
    keys.addAll(ReadOption.PLAN_KEYS);
    entry.allowOnly(keys);
    return entry;
  }

  private List<Variant> expand(PlanEntry entry) {
    // A distribution's own parameter of that name keeps its meaning.
    boolean links =
        distributions.parametersOf(entry).stream().noneMatch(p -> p.name().equals(Axes.LINKED));
    PlanValue source =
        entry
            .find("distribution")
            .or(() -> entry.find("file"))
            .orElseGet(() -> entry.get("distribution", "uniform (or name a file)"));
    List<String> swept =
        entry.fields().keySet().stream()
            .filter(
                key ->
                    !key.equals("name")
                        && !(links && key.equals(Axes.LINKED))
                        && distributions.isAxis(entry, key))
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
                        : Axes.values(source)
                            .get(0)
                            .text()
                            .replaceFirst("(?<=.)/+$", "")
                            .replaceFirst(".*/", ""));
    remarkOnUnits(entry);
    Map<String, Variant> variants = new LinkedHashMap<>();
    List<PlanEntry> points = new ArrayList<>();
    for (PlanEntry step : Axes.alongLinked(entry, swept)) {
      points.addAll(Axes.expand(step, swept));
      Axes.limit(entry.node(), points.size());
    }
    for (PlanEntry point : points) {
      Map<String, String> values = new LinkedHashMap<>();
      axes.forEach(key -> values.put(key, point.get(key, "").text()));
      if (point.find("distribution").isPresent()) {
        values
            .keySet()
            .removeIf(
                key ->
                    !COMMON.contains(key)
                        && !GENERATED.contains(key)
                        && !distributions.takes(point, key));
      }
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
      if (order == ArrivalOrder.SHUFFLED && trials < file.instances().size()) {
        notes.accept(
            point.node().place()
                + ": its "
                + Messages.count(trials, "shuffle")
                + " reach only the first "
                + trials
                + " of "
                + file.instances().size()
                + " instances; raise trials to pack them all");
      }
      return new Variant(
          family,
          axes,
          new FileWorkload(file.instances(), file.names(), file.reading(), order, seed, trials),
          Optional.empty());
    }
    boolean resample = DistributionReader.resamples(point);
    WholeNumberUnit steps =
        resample
            ? WholeNumberUnit.BYTES
            : point.node().blame(() -> WholeNumberUnit.of(distributions.sizes(point).toList()));
    PlanValue given = orDefault(point, "capacity");
    long capacity =
        resample
            ? files.load(point, Map.of()).instances().get(0).scale.capacity()
            : given.withText(steps.spell(given.text())).whole(1, Packing.MAX_CAPACITY);
    GeneratedWorkload workload =
        new GeneratedWorkload(
            resample
                ? distributions.resample(point, Map.of())
                : distributions.read(point, capacity, steps),
            capacity,
            orDefault(point, "items").whole(1, MOST_ITEMS),
            trials,
            seed,
            order,
            orDefault(point, "outside").constant(Outside.class));
    return new Variant(family, axes, workload, problem(workload, timeLimit));
  }

  /** A file settles its own capacity's unit, and says so itself, unless that is a range. */
  private void remarkOnUnits(PlanEntry entry) {
    boolean ranged =
        entry.find("capacity").filter(c -> c.value().render().contains("..")).isPresent();
    List<String> values = distributions.sizes(entry).toList();
    if ((ranged || entry.find("file").isEmpty()) && WholeNumberUnit.areDoubtful(values)) {
      notes.accept(
          entry.node().place()
              + ": m, g and t are read as MiB, GiB and TiB, since no other unit settles them; for"
              + " another kind write one such as mm or kg");
    }
  }

  static Optional<String> problem(GeneratedWorkload workload, Duration timeLimit) {
    try {
      return Deadline.call(timeLimit, workload::problem).flatMap(problem -> problem);
    } catch (RuntimeException | Error pluginFault) {
      // That is no fault of the plan. The run meets it again, and fails only this workload's cells.
      return Optional.empty();
    }
  }

  private PlanValue orDefault(PlanEntry point, String key) {
    return point.find(key).orElseGet(() -> new PlanValue(key, defaults.getValue(key)));
  }
}

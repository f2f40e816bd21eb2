package io.packlab.runner.plan;

import static java.util.Objects.requireNonNull;

import io.packlab.api.Packing;
import io.packlab.api.Parameter;
import io.packlab.api.Settings;
import io.packlab.api.SizeDistribution;
import io.packlab.input.Messages;
import io.packlab.input.ReadOption;
import io.packlab.runner.plan.FileLoader.Loaded;
import io.packlab.runner.plugin.Registry;
import io.packlab.runner.workload.Composite;
import io.packlab.runner.workload.ConfiguredDistribution;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a distribution from a block of a plan: a workload, one of its parts, or a prediction. */
final class DistributionReader {
  static final String DISTRIBUTION = "distribution";

  private static final String PARTS = "parts";
  private static final String RESAMPLE = "resample";
  private static final String CATEGORICAL = "categorical";
  private static final List<String> LISTED = List.of("sizes", "weights");
  private static final Pattern IN_PART = Pattern.compile("parts\\.(\\d+)\\.(.+)");
  private static final Pattern SHARE = Pattern.compile("(\\d+(?:\\.\\d+)?) ?%");

  /** The parameters of built-in distributions that are numbers and no sizes. */
  private static final Set<String> NO_SIZES =
      Set.of("shape", "sigma", "exponent", "pieces", "j", "k");

  private final Registry registry;
  private final Map<String, SizeDistribution> distributions;
  private final FileLoader files;

  DistributionReader(Registry registry, FileLoader files) {
    this.registry = registry;
    this.distributions = registry.all(SizeDistribution.class);
    this.files = files;
  }

  /**
   * Checks a block's keys, and returns it with the fields of its parts beside its own.
   *
   * @param others the keys that the block may have besides those of its distributions
   */
  PlanEntry opened(PlanEntry block, Collection<String> others) {
    List<PlanValue> names = Axes.values(block.get(DISTRIBUTION, "uniform"));
    Set<String> keys = new TreeSet<>(others);
    keys.add(DISTRIBUTION);
    names.forEach(name -> keys.addAll(keysOf(name)));
    block.allowOnly(keys);
    List<Parameter<?>> parameters = parametersOf(block);
    PlanEntry opened =
        block.withWhole(
            key ->
                block.get(key, "").isWhole()
                    || ConfiguredComponent.takesWholeNumbers(parameters, key));
    if (keys.contains(PARTS)) {
      boolean weighs = names.stream().anyMatch(name -> !name.text().equals("drift"));
      List<PlanEntry> parts = block.blocks(PARTS, "[{ distribution = uniform, weight = 1 }]");
      for (int i = 0; i < parts.size(); i++) {
        opened =
            opened.withInner(
                PARTS + "." + i, opened(parts.get(i), weighs ? List.of("weight") : List.of()));
      }
    }
    return opened;
  }

  /** Whether a list under this key of an opened block is an axis. */
  boolean isAxis(PlanEntry block, String key) {
    Matcher inPart = IN_PART.matcher(key);
    if (inPart.matches()) {
      return isAxis(parts(block).get(Integer.parseInt(inPart.group(1))), inPart.group(2));
    }
    return !key.equals(PARTS)
        && !(LISTED.contains(key) && namesOf(block).anyMatch(this::isCategorical));
  }

  /** With several distributions in one block, each takes only its own keys. */
  boolean takes(PlanEntry point, String key) {
    Matcher inPart = IN_PART.matcher(key);
    List<String> keys = keysOf(point.get(DISTRIBUTION, ""));
    return inPart.matches()
        ? keys.contains(PARTS)
            && takes(parts(point).get(Integer.parseInt(inPart.group(1))), inPart.group(2))
        : keys.contains(key) || key.equals(DISTRIBUTION) || key.equals("weight");
  }

  /** The parameters of the block's distributions. */
  List<Parameter<?>> parametersOf(PlanEntry block) {
    return namesOf(block)
        .flatMap(name -> Stream.ofNullable(distributions.get(name)))
        .flatMap(each -> each.parameters().stream())
        .toList();
  }

  /** The values of an opened block that may be sizes. */
  Stream<String> sizes(PlanEntry block) {
    Stream<String> own =
        block.fields().values().stream()
            .filter(field -> field.key().equals("capacity") || isNumeric(block, field.key()))
            .flatMap(Axes::written);
    return Stream.concat(own, parts(block).stream().flatMap(this::sizes));
  }

  static boolean resamples(PlanEntry point) {
    return point.get(DISTRIBUTION, "uniform").text().equals(RESAMPLE);
  }

  ConfiguredDistribution read(PlanEntry point, long capacity, WholeNumberUnit steps) {
    String name = point.get(DISTRIBUTION, "uniform").text();
    if (name.equals(RESAMPLE)) {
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
    if (isCategorical(name)) {
      return categorical(point, capacity, steps);
    }
    if (keysOf(point.get(DISTRIBUTION, "")).contains(PARTS)) {
      List<PlanEntry> parts = parts(point);
      return Composite.blend(
          name,
          parts.stream().map(part -> read(part, capacity, steps)).toList(),
          parts.stream()
              .map(part -> part.find("weight").map(DistributionReader::weight).orElse(1.0))
              .toList());
    }
    SizeDistribution distribution = requireNonNull(distributions.get(name));
    PlanEntry sized = point;
    for (PlanValue field : point.fields().values()) {
      if (isNumeric(point, field.key())
          && distribution.parameters().stream()
              .noneMatch(p -> p.isText() && p.name().equals(field.key()))) {
        if (SHARE.matcher(field.text()).matches()
            && NO_SIZES.contains(field.key())
            && registry.origin(distribution).isBuiltIn()) {
          throw field.fault(field.key() + " is no size, so it cannot be a share of the capacity");
        }
        sized = sized.with(inUnits(field, capacity));
      }
    }
    ConfiguredComponent<Settings> values =
        ConfiguredComponent.of(
            Settings.defaults(distribution.parameters()),
            Settings::with,
            distribution.parameters(),
            sized,
            steps,
            files::locate);
    return ConfiguredDistribution.of(
        distribution,
        values.configured(),
        values.checksums(),
        registry.checksum(registry.origin(distribution)));
  }

  ConfiguredDistribution resample(PlanEntry point, Map<String, String> forced) {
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

  private static ConfiguredDistribution categorical(
      PlanEntry point, long capacity, WholeNumberUnit steps) {
    long[] sizes =
        Axes.values(point.get("sizes", "[3, 9]")).stream()
            .map(size -> inUnits(size, capacity))
            .mapToLong(
                size -> size.withText(steps.spell(size.text())).whole(1, Packing.MAX_CAPACITY))
            .toArray();
    List<Double> weights =
        point
            .find("weights")
            .map(list -> Axes.values(list).stream().map(DistributionReader::weight).toList())
            .orElse(Collections.nCopies(sizes.length, 1.0));
    if (weights.size() != sizes.length) {
      throw point
          .get("weights", "")
          .fault(
              "there are "
                  + Messages.count(sizes.length, "size")
                  + " and "
                  + Messages.count(weights.size(), "weight")
                  + "; give a weight for each size");
    }
    return Composite.categorical(sizes, weights);
  }

  private static double weight(PlanValue weight) {
    return weight.number(0, 1e9);
  }

  /** Turns a share of the capacity into a size, and leaves any other value. */
  private static PlanValue inUnits(PlanValue size, long capacity) {
    Matcher share = SHARE.matcher(size.text());
    if (!share.matches()) {
      return size;
    }
    BigDecimal exact =
        new BigDecimal(share.group(1)).movePointLeft(2).multiply(BigDecimal.valueOf(capacity));
    BigDecimal units = exact.setScale(0, RoundingMode.HALF_UP);
    // As a largest size, 0 would stand for the whole capacity.
    if (units.signum() == 0 && (exact.signum() > 0 || size.key().equals("max"))) {
      throw size.fault(
          size.key()
              + " = "
              + size.text()
              + " of the capacity "
              + capacity
              + " rounds to 0; give a larger share or capacity");
    }
    return size.withText(units.toPlainString());
  }

  private static List<PlanEntry> parts(PlanEntry block) {
    List<PlanValue> parts = block.find(PARTS).map(PlanValue::elements).orElse(List.of());
    return IntStream.range(0, parts.size())
        .mapToObj(i -> block.inner(PARTS + "." + i, parts.get(i)))
        .toList();
  }

  private static Stream<String> namesOf(PlanEntry block) {
    return block.find(DISTRIBUTION).stream().flatMap(Axes::written);
  }

  /** That name came later, so a plugin that has it keeps it. */
  private boolean isCategorical(String name) {
    return name.equals(CATEGORICAL) && !distributions.containsKey(name);
  }

  private boolean isNumeric(PlanEntry block, String key) {
    return (key.equals("sizes") && namesOf(block).anyMatch(this::isCategorical))
        || namesOf(block)
            .flatMap(name -> Stream.ofNullable(distributions.get(name)))
            .map(distribution -> Settings.defaults(distribution.parameters()).asText().get(key))
            .anyMatch(value -> value != null && value.matches("-?[\\d.E]+"));
  }

  private List<String> keysOf(PlanValue distribution) {
    String name =
        distribution.oneOf(
            DISTRIBUTION,
            Stream.concat(distributions.keySet().stream(), Composite.KINDS.keySet().stream())
                .toList());
    if (name.equals(RESAMPLE)) {
      return Stream.concat(Stream.of("file"), ReadOption.PLAN_KEYS.stream()).toList();
    }
    if (isCategorical(name)) {
      return LISTED;
    }
    return Composite.KINDS.containsKey(name) && !name.equals(CATEGORICAL)
        ? List.of(PARTS)
        : requireNonNull(distributions.get(name)).parameters().stream()
            .map(Parameter::name)
            .toList();
  }
}

package io.packlab.runner.results;

import static java.util.stream.Collectors.joining;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import io.packlab.api.Algorithm;
import io.packlab.api.Bins;
import io.packlab.api.Guarantee;
import io.packlab.api.Need;
import io.packlab.input.InputException;
import io.packlab.output.Checksum;
import io.packlab.output.Json;
import io.packlab.runner.Defaults;
import io.packlab.runner.Models;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.plan.PlanFile;
import io.packlab.runner.plugin.Registry;
import io.packlab.runner.results.Manifest.CellEntry;
import io.packlab.runner.results.Manifest.FileEntry;
import io.packlab.runner.results.Manifest.WorkloadEntry;
import io.packlab.runner.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/** Describes a plan as a manifest. */
public final class Manifests {
  /** The part of a cell's identity that packlab changes, and not the user. */
  static final String REVISION = "revision";

  private Manifests() {}

  public static Manifest of(Plan plan) {
    return of(plan, new OpenedFiles(plan, Map.of()));
  }

  static Manifest of(Plan plan, OpenedFiles opened) {
    List<WorkloadEntry> workloads = plan.workloads().stream().map(Manifests::workload).toList();
    List<FileEntry> plugins =
        plan.registry().origins().stream()
            .flatMap(
                origin ->
                    origin.files().stream()
                        .map(
                            jar ->
                                new FileEntry(
                                    String.valueOf(jar.getFileName()),
                                    Checksum.of(jar),
                                    origin.isSource() || origin.data().contains(jar)
                                        ? null
                                        : version(jar),
                                    origin.isBuiltIn())))
            .toList();
    List<FileEntry> inputs =
        plan.inputFiles().stream()
            .map(
                file ->
                    new FileEntry(
                        String.valueOf(file.getFileName()), Checksum.of(file), null, null))
            .toList();
    return new Manifest(
        Manifest.FORMAT,
        Defaults.VERSION,
        plan.title(),
        Json.MAPPER.valueToTree(sorted("", plan.resolved().root())),
        PlanFile.render(plan.resolved()),
        plugins,
        inputs,
        workloads,
        plan.cells().stream()
            .map(cell -> cell(plan, cell, workloads.get(cell.workload()), opened))
            .toList(),
        List.of(),
        plan.figures().orElse(null));
  }

  private static WorkloadEntry workload(Plan.Variant variant) {
    Workload workload = variant.workload();
    Map<String, String> identity = new TreeMap<>(workload.identity());
    List<String> contents = workload.contents();
    return new WorkloadEntry(
        variant.name(),
        variant.family(),
        variant.axes(),
        workload.trials(),
        key(variant.name(), identity),
        identity,
        workload.instanceNames(),
        workload.generatedCapacity().isEmpty(),
        workload.isPaperUniform(),
        contents.isEmpty() ? null : contents,
        workload.items(),
        workload.capacities());
  }

  private static CellEntry cell(
      Plan plan, Plan.Cell cell, WorkloadEntry workload, OpenedFiles opened) {
    Registry registry = plan.registry();
    Algorithm algorithm = cell.algorithm();
    Map<String, String> identity =
        new TreeMap<>(
            Map.of(
                "algorithm",
                algorithm.name(),
                "plugin jar",
                registry.plugins(algorithm).stream()
                    .map(registry::checksum)
                    .collect(joining(" "))));
    cell.contender().checksums().forEach((name, sum) -> identity.put("the file of " + name, sum));
    identity.putAll(opened.changes(algorithm));
    cell.prediction()
        .ifPresent(
            prediction ->
                identity.put(
                    "prediction",
                    prediction.identity(plan.workloads().get(cell.workload()).workload())));
    if (algorithm.needs().contains(Need.RANDOM)) {
      identity.put("seed", Long.toString(plan.workloads().get(cell.workload()).workload().seed()));
    }
    // The first revision adds nothing, so that trials keep the keys they were stored under.
    Workload source = plan.workloads().get(cell.workload()).workload();
    boolean broken = algorithm.keepsOrder() && source.hasBreaks();
    // An oversize item is an arrival, and the run that follows a break has the next seed.
    boolean counted =
        (source.hasOversize() && cell.contender().maxWait().isPresent())
            || (broken && algorithm.needs().contains(Need.RANDOM));
    String revision =
        (registry.revisions(algorithm)
                + (broken ? " order kept" : "")
                + (counted ? " oversize counted" : ""))
            .strip();
    if (!revision.isEmpty()) {
      identity.put(REVISION, revision);
    }
    // An invalid cell stands in the column of the k it was asked for.
    String k = cell.contender().parameters().getOrDefault("k", "");
    int limit =
        (cell.problem().isPresent() || registry.fault(algorithm).isPresent()) && k.matches("\\d+")
            ? Integer.parseInt(k)
            : algorithm.maxOpen();
    OptionalLong maxWait = cell.contender().maxWait();
    return new CellEntry(
        cell.workload(),
        cell.contender().name(),
        cell.contender().parameters(),
        limit == Bins.UNBOUNDED ? null : limit,
        Models.isOffline(algorithm),
        algorithm.guarantee().filter(g -> maxWait.isEmpty()).map(Guarantee::ratio).orElse(null),
        cell.problem().orElse(null),
        cell.baseline().isPresent() ? cell.baseline().getAsInt() : null,
        cell.reference().orElse(null),
        key(
            workload.key() + cell.contender().name() + new TreeMap<>(cell.contender().parameters()),
            identity),
        identity,
        Models.label(algorithm),
        maxWait.isPresent() ? maxWait.getAsLong() : null);
  }

  static String key(String name, Map<String, String> identity) {
    return HexFormat.of().formatHex(Checksum.of(name + identity), 0, 8);
  }

  private static @Nullable Object sorted(String name, ConfigValue value) {
    if (value instanceof ConfigObject object) {
      Map<String, @Nullable Object> fields = new TreeMap<>();
      object.forEach((key, field) -> fields.put(key, sorted(key, field)));
      return fields;
    }
    return value instanceof ConfigList list
        ? list.stream().map(element -> sorted(name, element)).toList()
        : PlanFile.plain(name, value);
  }

  private static @Nullable String version(Path jar) {
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.getManifest() == null
          ? null
          : file.getManifest().getMainAttributes().getValue("Implementation-Version");
    } catch (IOException e) {
      throw InputException.unreadable(jar, e);
    }
  }
}

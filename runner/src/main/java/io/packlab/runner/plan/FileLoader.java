package io.packlab.runner.plan;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadOptionsParser;
import io.packlab.input.Source;
import io.packlab.input.items.Instance;
import io.packlab.output.Checksum;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Reads the files that a plan names, each once for one set of options. */
final class FileLoader {
  /**
   * A file's instances.
   *
   * @param reading its checksum, and the options it was read with
   */
  record Loaded(List<Instance> instances, Map<String, String> reading) {}

  private final UnaryOperator<Path> locate;

  private final Consumer<String> notes;
  private final List<Path> inputs = new ArrayList<>();
  private final Map<String, Loaded> loaded = new HashMap<>();

  /** Whether a plugin will see the sizes, and so their scale. */
  boolean forPlugins;

  FileLoader(UnaryOperator<Path> locate, Consumer<String> notes) {
    this.locate = locate;

    this.notes = notes;
  }

  List<Path> inputs() {
    return List.copyOf(inputs);
  }

  /** Returns where a file that the plan names is on this machine, and counts it as an input. */
  Path locate(PlanValue file) {
    Path path = locate.apply(file.path());
    inputs.add(path);
    return path;
  }

  /** Reads an entry's file by the entry's options, and by {@code forced} above those. */
  Loaded load(PlanEntry point, Map<String, String> forced) {
    PlanValue file = point.get("file", "\"sizes.csv\"");
    Map<String, String> options = new TreeMap<>();
    for (PlanValue field :
        ReadOptionsParser.PLAN_KEYS.stream().flatMap(key -> point.find(key).stream()).toList()) {
      try {
        new ReadOptionsParser(Map.of(field.key(), field.text())).forPlan();
      } catch (InputException e) {
        throw field.fault(Messages.of(e));
      }
      options.put(field.key(), field.text());
    }

    options.putAll(forced);
    Path path = locate(file);
    return loaded.computeIfAbsent(
        path + " " + options, key -> file.blame(() -> read(path, options)));
  }

  private Loaded read(Path path, Map<String, String> options) {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new InputException(path + ": is not a regular file");
    }
    List<Instance> instances =
        Instance.readAll(
            Source.of(path), new ReadOptionsParser(options).forPlan(), forPlugins, notes);
    if (instances.isEmpty() || instances.stream().anyMatch(FileLoader::isWeightless)) {
      throw new InputException(path + ": has no size above 0 to pack, so it has no ratio");
    }
    options.put("input file", Checksum.of(path));
    return new Loaded(instances, options);
  }

  private static boolean isWeightless(Instance instance) {
    return instance.alone() == 0
        && IntStream.range(0, instance.count()).allMatch(n -> instance.size(n) == 0);
  }
}

package io.packlab.runner.plan;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadOption;
import io.packlab.input.Source;
import io.packlab.input.items.Instance;
import io.packlab.output.Checksum;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads the files that a plan names, each once for one set of options. */
final class FileLoader {
  /**
   * The instances of a file, or of several.
   *
   * @param names what tells each from the others
   * @param reading the files' checksum, and the options they were read with
   */
  record Loaded(List<Instance> instances, List<String> names, Map<String, String> reading) {}

  private static final String CHECKSUM = "input file";

  private final InputFiles finder;

  private final Consumer<String> notes;
  private final List<List<Path>> inputs = new ArrayList<>();
  private final Map<String, Loaded> loaded = new HashMap<>();

  /** Whether the scale of the sizes matters, as it does to a plugin and to a drawn prediction. */
  boolean showsScale;

  FileLoader(InputFiles finder, Consumer<String> notes) {
    this.finder = finder;

    this.notes = notes;
  }

  List<List<Path>> inputs() {
    return List.copyOf(inputs);
  }

  /** Returns where a file that the plan names is on this machine, and counts it as an input. */
  Path locate(PlanValue file) {
    List<Path> found = find(file);
    if (!isOneFile(file, found)) {
      throw file.fault(file.key() + " must be one file, and not a folder or a pattern");
    }
    return found.get(0);
  }

  private List<Path> find(PlanValue file) {
    Path named = file.path();
    List<Path> found = file.blame(() -> finder.of(named));
    inputs.add(found);
    return found;
  }

  private static boolean isOneFile(PlanValue file, List<Path> found) {
    return found.size() == 1
        && Objects.equals(found.get(0).getFileName(), file.path().getFileName());
  }

  /** Reads an entry's file by the entry's options, and by {@code forced} above those. */
  Loaded load(PlanEntry point, Map<String, String> forced) {
    PlanValue file = point.get("file", "\"sizes.csv\"");
    Map<String, String> options = new TreeMap<>();
    for (PlanValue field :
        ReadOption.PLAN_KEYS.stream().flatMap(key -> point.find(key).stream()).toList()) {
      try {
        ReadOption.parse(Map.of(field.key(), field.text())).forPlan();
      } catch (InputException e) {
        throw field.fault(Messages.of(e));
      }
      options.put(field.key(), field.text());
    }

    options.putAll(forced);
    List<Path> found = find(file);
    return loaded.computeIfAbsent(
        found + " " + options,
        key ->
            file.blame(
                () ->
                    isOneFile(file, found)
                        ? readOne(found.get(0), options)
                        : readSuite(found, options)));
  }

  private Loaded readOne(Path file, Map<String, String> options) {
    List<Instance> instances = read(file, options, notes);
    options.put(CHECKSUM, Checksum.of(file));
    return new Loaded(
        instances, instances.stream().map(instance -> instance.name).toList(), options);
  }

  /** A note that several files share is given once. */
  private Loaded readSuite(List<Path> files, Map<String, String> options) {
    List<Instance> instances = new ArrayList<>();
    List<String> names = new ArrayList<>();
    StringBuilder checksums = new StringBuilder();
    Map<String, List<String>> alike = new LinkedHashMap<>();
    int shared = sharedFolders(files);
    for (Path file : files) {
      String name = file.subpath(shared, file.getNameCount()).toString();
      List<Instance> own =
          read(
              file,
              options,
              note ->
                  alike
                      .computeIfAbsent(
                          note.replace(file.toString(), ""), first -> new ArrayList<>())
                      .add(note));
      instances.addAll(own);
      own.forEach(instance -> names.add(own.size() == 1 ? name : name + ":" + instance.name));
      checksums.append(name).append('\0').append(Checksum.of(file));
    }
    alike
        .values()
        .forEach(
            same ->
                notes.accept(
                    same.get(0)
                        + (same.size() == 1
                            ? ""
                            : " (and so for "
                                + Messages.count(same.size() - 1, "more file")
                                + ")")));
    options.put(CHECKSUM, HexFormat.of().formatHex(Checksum.of(checksums.toString())));
    return new Loaded(instances, names, options);
  }

  private static int sharedFolders(List<Path> files) {
    Path first = files.get(0);
    Path last = files.get(files.size() - 1);
    int shared = 0;
    while (shared < first.getNameCount() - 1
        && first.getName(shared).equals(last.getName(shared))) {
      shared++;
    }
    return shared;
  }

  private List<Instance> read(Path path, Map<String, String> options, Consumer<String> remarks) {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new InputException(path + ": is not a regular file");
    }
    List<Instance> instances =
        Instance.readAll(Source.of(path), ReadOption.parse(options).forPlan(), showsScale, remarks);
    if (instances.isEmpty() || instances.stream().anyMatch(FileLoader::isWeightless)) {
      throw new InputException(path + ": has no size above 0 to pack, so it has no ratio");
    }
    return instances;
  }

  private static boolean isWeightless(Instance instance) {
    return instance.alone() == 0
        && IntStream.range(0, instance.count()).allMatch(n -> instance.size(n) == 0);
  }
}

package io.packlab.runner.results;

import static java.util.Objects.requireNonNull;

import io.packlab.api.Algorithm;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.plugin.ComponentOrigin;
import io.packlab.runner.python.OpenedFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The files that Python heuristics read while their stored trials were computed.
 *
 * <p>Such files are known only after a run, so they cannot be in a cell's key from the start. They
 * are listed under a version of the plugin. If one of them has changed since, the plugin is at
 * another version, which includes the file's new checksum and has its own list. The changes that
 * lead to today's version go into the keys of the plugin's cells.
 */
final class OpenedFiles {
  /** Stands in each list, to tell a plugin that read nothing from one that was never watched. */
  private static final OpenedFile WATCHED =
      new OpenedFile(OpenedFile.Base.PLUGIN_FOLDER, ".", "missing");

  /**
   * A copy of a project may name other files by absolute paths, so these are tied to its folder.
   */
  private static final String FOLDER = "..";

  private record Version(String key, Map<String, String> changes) {}

  private final Plan plan;
  private final Map<String, Set<OpenedFile>> lists;
  private final Map<ComponentOrigin, Version> versions = new LinkedHashMap<>();

  /** The lists are by the keys of versions. */
  OpenedFiles(Plan plan, Map<String, Set<OpenedFile>> lists) {
    this.plan = plan;
    this.lists = new HashMap<>(lists);
    plan.registry().origins().stream()
        .filter(ComponentOrigin::isPython)
        .forEach(plugin -> versions.put(plugin, today(plugin)));
  }

  private Version today(ComponentOrigin plugin) {
    Map<String, String> changes = new TreeMap<>();
    while (true) {
      String key = Manifests.key(plugin.name() + plan.registry().checksum(plugin), changes);
      Map<String, String> changed = new HashMap<>();
      for (OpenedFile file : lists.getOrDefault(key, Set.of())) {
        boolean folder = file.path().equals(FOLDER);
        String now = folder ? folderOf(plugin).checksum() : file.checksumNow(plugin.folder());
        if (!now.equals(file.checksum())) {
          changed.put(folder ? "the folder of the plugin" : "the file " + file.path(), now);
        }
      }
      if (changed.isEmpty()) {
        return new Version(key, changes);
      }
      changed.forEach((name, checksum) -> changes.merge(name, checksum, String::concat));
    }
  }

  private static OpenedFile folderOf(ComponentOrigin plugin) {
    return new OpenedFile(
        OpenedFile.Base.PLUGIN_FOLDER,
        FOLDER,
        Manifests.key(plugin.folder().normalize().toString(), Map.of()));
  }

  /** What to add to the identity of an algorithm's cells. */
  Map<String, String> changes(Algorithm algorithm) {
    return heuristicOf(algorithm).map(versions::get).map(Version::changes).orElse(Map.of());
  }

  /** Adds the files of a result to their list, and has those that are new written to the log. */
  void add(TrialResult.Count count, TrialLog log) throws IOException {
    Optional<ComponentOrigin> plugin = heuristicOf(plan.cells().get(count.cell()).algorithm());
    if (plugin.isEmpty()) {
      return;
    }
    List<OpenedFile> files = new ArrayList<>(count.opened());
    if (files.stream().anyMatch(file -> file.path().startsWith("/"))) {
      files.add(folderOf(plugin.get()));
    }
    files.add(WATCHED);
    String key = requireNonNull(versions.get(plugin.get())).key();
    for (OpenedFile file : files) {
      if (lists.computeIfAbsent(key, k -> new HashSet<>()).add(file)) {
        log.append(key, file);
      }
    }
  }

  /** The plugins whose stored trials come from a release that did not watch what they opened. */
  List<String> unwatched(Results stored) {
    return IntStream.range(0, plan.cells().size())
        .filter(cell -> plan.cells().get(cell).problem().isEmpty() && stored.has(cell, 1))
        .boxed()
        .flatMap(cell -> heuristicOf(plan.cells().get(cell).algorithm()).stream())
        .distinct()
        .filter(plugin -> !lists.containsKey(requireNonNull(versions.get(plugin)).key()))
        .map(ComponentOrigin::name)
        .toList();
  }

  /** The files behind today's results, for the manifest. */
  List<Manifest.FileEntry> entries() {
    return versions.values().stream()
        .flatMap(version -> lists.getOrDefault(version.key(), Set.of()).stream())
        .filter(file -> !file.checksum().equals(WATCHED.checksum()) && !file.path().equals(FOLDER))
        .map(
            file ->
                new Manifest.FileEntry(
                    file.path().replaceFirst("(?s).*/", ""), file.checksum(), null, null))
        .sorted(Comparator.comparing(Manifest.FileEntry::toString))
        .toList();
  }

  private Optional<ComponentOrigin> heuristicOf(Algorithm algorithm) {
    return Optional.of(plan.registry().origin(algorithm.strategy())).filter(versions::containsKey);
  }
}

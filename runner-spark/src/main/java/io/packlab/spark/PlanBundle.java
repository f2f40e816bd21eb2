package io.packlab.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.typesafe.config.ConfigFactory;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.plan.PlanFile;
import io.packlab.runner.plan.PlanReader;
import io.packlab.runner.plugin.ComponentOrigin;
import io.packlab.runner.plugin.Registry;
import io.packlab.runner.results.Manifest;
import io.packlab.runner.results.Manifests;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** A plan with its plugins and input files, in one zip, so that executors need no shared disk. */
final class PlanBundle {
  private static final String PLAN = "plan.conf";
  private static final String IDENTITY = "identity";
  private static final String FILES = "files";
  private static final String PLUGIN_LIST = "plugin-list";
  private static final String INPUT_LIST = "input-list";

  private PlanBundle() {}

  /** Names are kept, since formats are told by them and failures cite them. */
  static void write(Plan plan, Path zip) throws IOException {
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(zip)))) {
      out.putNextEntry(new ZipEntry(PLAN));
      out.write(PlanFile.render(plan.resolved()).getBytes(UTF_8));
      out.putNextEntry(new ZipEntry(IDENTITY));
      out.write(identity(plan).getBytes(UTF_8));
      List<ComponentOrigin> plugins =
          plan.registry().origins().stream().filter(origin -> !origin.isBuiltIn()).toList();
      Set<String> written = new HashSet<>();
      for (ComponentOrigin plugin : plugins) {
        for (Path file : plugin.files()) {
          if (written.add(place(plugin, file))) {
            out.putNextEntry(new ZipEntry(place(plugin, file)));
            Files.copy(file, out);
          }
        }
      }
      out.putNextEntry(new ZipEntry(PLUGIN_LIST));
      out.write(Serialization.write(plugins.stream().map(Shipped::of).toArray(Shipped[]::new)));
      for (Path file : plan.inputFiles()) {
        if (written.add(place(file))) {
          out.putNextEntry(new ZipEntry(place(file)));
          Files.copy(file, out);
        }
      }
      out.putNextEntry(new ZipEntry(INPUT_LIST));
      out.write(
          Serialization.write(
              plan.inputs().stream()
                  .map(files -> files.stream().map(PlanBundle::place).toArray(String[]::new))
                  .toArray(String[][]::new)));
    }
  }

  /** Files keep their whole paths, so that a plugin finds the others where it expects them. */
  private static String place(Path file) {
    return FILES + file.toAbsolutePath().normalize();
  }

  private static String place(ComponentOrigin plugin, Path file) {
    return place(file.equals(plugin.path()) ? plugin.folder().resolve(plugin.name()) : file);
  }

  /** A plugin by the places of its files in the zip. */
  private record Shipped(String path, List<String> jars, List<String> data)
      implements Serializable {
    static Shipped of(ComponentOrigin plugin) {
      return new Shipped(
          place(plugin, plugin.path()),
          plugin.jars().stream().map(jar -> place(plugin, jar)).toList(),
          plugin.data().stream().map(file -> place(plugin, file)).toList());
    }

    ComponentOrigin in(Path folder) {
      return new ComponentOrigin(
          folder.resolve(path),
          jars.stream().map(folder::resolve).toList(),
          data.stream().map(folder::resolve).toList());
    }
  }

  /** Unpacks a bundle beside itself, and reads the plan as the driver did. */
  static Plan read(Path zip) throws IOException {
    Path folder = Files.createTempDirectory(zip.toAbsolutePath().getParent(), "packlab");
    try (ZipInputStream in =
        new ZipInputStream(new BufferedInputStream(Files.newInputStream(zip)))) {
      for (ZipEntry entry; (entry = in.getNextEntry()) != null; ) {
        Path file = folder.resolve(entry.getName());
        Files.createDirectories(requireNonNull(file.getParent()));
        Files.copy(in, file);
      }
    }
    List<ComponentOrigin> plugins =
        Stream.of(
                Serialization.read(
                    Files.readAllBytes(folder.resolve(PLUGIN_LIST)), Shipped[].class))
            .map(plugin -> plugin.in(folder))
            .toList();
    Iterator<String[]> inputs =
        List.of(
                Serialization.read(
                    Files.readAllBytes(folder.resolve(INPUT_LIST)), String[][].class))
            .iterator();
    Plan plan =
        PlanReader.read(
            ConfigFactory.parseString(Files.readString(folder.resolve(PLAN))).resolve(),
            Registry.of(plugins, System.err::println),
            named -> Stream.of(inputs.next()).map(folder::resolve).toList(),
            note -> {});
    if (!identity(plan).equals(Files.readString(folder.resolve(IDENTITY)))) {
      throw new IOException(
          "the executor reads another plan than the driver; check that no other packlab is on its"
              + " class path");
    }
    return plan;
  }

  /** All that the results depend on. */
  private static String identity(Plan plan) {
    Manifest manifest = Manifests.of(plan);
    return manifest.cells().stream().map(Manifest.CellEntry::key).collect(joining("\n"))
        + manifest.workloads().stream()
            .map(w -> "\n" + w.trials() + w.contents())
            .collect(joining());
  }
}

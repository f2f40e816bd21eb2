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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** A plan with its plugins and input files, in one zip, so that executors need no shared disk. */
final class PlanBundle {
  private static final String PLAN = "plan.conf";
  private static final String IDENTITY = "identity";
  private static final String PLUGINS = "plugins";
  private static final String INPUTS = "inputs";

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
      for (int i = 0; i < plugins.size(); i++) {
        ComponentOrigin plugin = plugins.get(i);
        for (Path jar : plugin.jars()) {
          String name =
              plugin.isSource()
                  ? sourceName(plugin, jar)
                  : jar.equals(plugin.path())
                      ? plugin.name().replaceFirst("(?i)(\\.jar)?$", ".jar")
                      : plugin.name() + "/" + plugin.path().relativize(jar);
          out.putNextEntry(new ZipEntry(PLUGINS + "/" + i + "/" + name));
          Files.copy(jar, out);
        }
      }
      List<Path> files = plan.inputs().stream().distinct().toList();
      for (int i = 0; i < files.size(); i++) {
        out.putNextEntry(new ZipEntry(INPUTS + "/" + i + "/" + files.get(i).getFileName()));
        Files.copy(files.get(i), out);
      }
      out.putNextEntry(new ZipEntry(INPUTS + "/order"));
      out.write(
          plan.inputs().stream()
              .map(file -> files.indexOf(file) + "\n")
              .collect(joining())
              .getBytes(UTF_8));
    }
  }

  /** A helper keeps its place beside the file that imports it. */
  private static String sourceName(ComponentOrigin plugin, Path file) throws IOException {
    Path beside = Files.isSymbolicLink(plugin.path()) ? plugin.path().toRealPath() : plugin.path();
    return file.equals(plugin.path())
        ? plugin.name()
        : requireNonNull(beside.toAbsolutePath().getParent())
            .relativize(file.toAbsolutePath())
            .toString();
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
    List<Path> plugins =
        Stream.iterate(0, i -> i + 1)
            .map(i -> folder.resolve(PLUGINS).resolve(i.toString()))
            .takeWhile(Files::exists)
            .toList();
    Iterator<String> order = Files.readAllLines(folder.resolve(INPUTS).resolve("order")).iterator();
    Plan plan =
        PlanReader.read(
            ConfigFactory.parseString(Files.readString(folder.resolve(PLAN))).resolve(),
            Registry.load(plugins, System.err::println),
            named ->
                folder
                    .resolve(INPUTS)
                    .resolve(order.next())
                    .resolve(String.valueOf(named.getFileName())),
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

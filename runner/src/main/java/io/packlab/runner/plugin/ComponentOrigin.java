package io.packlab.runner.plugin;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.packlab.input.InputException;
import io.packlab.runner.python.PythonImports;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * Where a component came from.
 *
 * @param path the jar or the source file, or the folder of a plugin with libraries
 * @param jars all the jars of its class loader, or the source file with its helpers; empty for a
 *     built-in
 * @param data the other files that its results depend on: those that a plan says it reads, and the
 *     jars that its manifests name
 */
public record ComponentOrigin(Path path, List<Path> jars, List<Path> data) {
  static ComponentOrigin of(Path file) {
    return of(file, file.toString().endsWith(".py") ? PythonImports.closure(file) : List.of(file));
  }

  static ComponentOrigin of(Path path, List<Path> jars) {
    return new ComponentOrigin(
        path, jars, SourcePlugin.isSource(path) ? List.of() : namedInManifests(jars));
  }

  static ComponentOrigin builtIn(Class<?> type) {
    return new ComponentOrigin(locationOf(type), List.of(), List.of());
  }

  /** A class loader follows the Class-Path of each jar that it opens. */
  private static List<Path> namedInManifests(List<Path> own) {
    List<Path> jars =
        new ArrayList<>(own.stream().map(jar -> jar.toAbsolutePath().normalize()).toList());
    for (int next = 0; next < jars.size(); next++) {
      Path jar = jars.get(next);
      try (JarFile file = new JarFile(jar.toFile())) {
        String names =
            file.getManifest() == null
                ? null
                : file.getManifest().getMainAttributes().getValue("Class-Path");
        for (String name : requireNonNullElse(names, "").split(" +", 0)) {
          URI named = jar.toUri().resolve(name);
          if ("file".equals(named.getScheme())
              && Files.isRegularFile(Path.of(named))
              && !jars.contains(Path.of(named))) {
            jars.add(Path.of(named));
          }
        }
      } catch (IOException | IllegalArgumentException unreadable) {
        // Loading the plugin meets the fault again, and reports it.
      }
    }
    return List.copyOf(jars.subList(own.size(), jars.size()));
  }

  ComponentOrigin reading(List<Path> files) {
    return new ComponentOrigin(
        path, jars, Stream.concat(data.stream(), files.stream()).distinct().toList());
  }

  public static Path locationOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  public boolean isBuiltIn() {
    return jars.isEmpty();
  }

  /** The files to take checksums of. A built-in run from a folder of classes has none. */
  public List<Path> files() {
    return isBuiltIn() && Files.isRegularFile(path)
        ? List.of(path)
        : Stream.concat(jars.stream(), data.stream()).toList();
  }

  /** Whether it is one file of Java or Python. */
  public boolean isSource() {
    return SourcePlugin.isSource(path);
  }

  public boolean isPython() {
    return name().endsWith(".py") && jars.contains(path);
  }

  /** The folder that holds it. That of a link to a source file is the file's own. */
  public Path folder() {
    try {
      return requireNonNull(
          (isSource() && Files.isSymbolicLink(path) ? path.toRealPath() : path.toAbsolutePath())
              .getParent());
    } catch (IOException e) {
      throw InputException.unreadable(path, e);
    }
  }

  public String name() {
    return String.valueOf(path.getFileName());
  }
}

package io.packlab.runner.plugin;

import io.packlab.runner.python.PythonImports;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Where a component came from.
 *
 * @param path the jar or the source file, or the folder of a plugin with libraries
 * @param jars all the jars of its class loader, or the source file with its helpers; empty for a
 *     built-in
 */
public record ComponentOrigin(Path path, List<Path> jars) {
  static ComponentOrigin of(Path file) {
    return new ComponentOrigin(
        file, file.toString().endsWith(".py") ? PythonImports.closure(file) : List.of(file));
  }

  static ComponentOrigin builtIn(Class<?> type) {
    return new ComponentOrigin(locationOf(type), List.of());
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
    return isBuiltIn() && Files.isRegularFile(path) ? List.of(path) : jars;
  }

  /** Whether it is one file of Java or Python. */
  public boolean isSource() {
    return SourcePlugin.isSource(path);
  }

  public String name() {
    return String.valueOf(path.getFileName());
  }
}

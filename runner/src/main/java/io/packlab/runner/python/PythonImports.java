package io.packlab.runner.python;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the modules beside a Python file that it imports. They are part of the plugin's code. */
public final class PythonImports {
  private static final Pattern IMPORT =
      Pattern.compile(
          "(?m)(?:^|[;:])[ \\t]*+(?:from[ \\t]++(\\w++)|import[ \\t]++([\\w., \\t]++))");

  private PythonImports() {}

  /** Returns the file, and then all that it imports from its folder, directly or not. */
  public static List<Path> closure(Path file) {
    List<Path> files = new ArrayList<>(List.of(file));
    try {
      Path beside = Files.isSymbolicLink(file) ? file.toRealPath() : file;
      for (int next = 0; next < files.size(); next++) {
        for (String module : modules(files.get(next))) {
          sources(beside.resolveSibling(module)).stream()
              .filter(source -> !files.contains(source))
              .forEach(files::add);
        }
      }
    } catch (IOException | UncheckedIOException unreadable) {
      // Loading the file, or Python's import, meets the fault again and reports it.
    }
    return files;
  }

  private static List<String> modules(Path file) throws IOException {
    return IMPORT
        .matcher(Files.readString(file, ISO_8859_1))
        .results()
        .flatMap(
            found -> Stream.of(requireNonNullElse(found.group(1), found.group(2)).split(",", 0)))
        .map(name -> name.strip().replaceFirst("\\W.*", ""))
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** A module is one file, or a folder of them. */
  private static List<Path> sources(Path module) throws IOException {
    Path single = module.resolveSibling(module.getFileName() + ".py");
    if (!Files.isDirectory(module)) {
      return Files.isRegularFile(single) ? List.of(single) : List.of();
    }
    try (Stream<Path> files = Files.walk(module)) {
      return Stream.concat(Stream.of(single), files.sorted())
          .filter(file -> file.toString().endsWith(".py") && Files.isRegularFile(file))
          .toList();
    }
  }
}

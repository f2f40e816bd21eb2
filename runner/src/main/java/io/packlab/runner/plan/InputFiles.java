package io.packlab.runner.plan;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.packlab.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files that a path of a plan stands for. */
public interface InputFiles {
  /**
   * Returns the file itself, the files of a folder, or those that a pattern matches. They are in
   * the order of their names.
   */
  List<Path> of(Path named);

  /** As in a shell, a name that starts with a dot is passed over, unless a pattern has the dot. */
  static List<Path> onDisk(Path named) {
    if (Files.isDirectory(named)) {
      return requireSome(matching(named, "*").toList(), named + ": is an empty folder");
    }
    if (Files.exists(named) || !named.toString().contains("*")) {
      return List.of(named);
    }
    List<Path> found = List.of(requireNonNullElse(named.getRoot(), Path.of("")));
    for (Path part : named) {
      found =
          found.stream()
              .flatMap(
                  folder ->
                      Files.exists(folder.resolve(part))
                          ? Stream.of(folder.resolve(part))
                          : matching(folder, part.toString()))
              .toList();
    }
    return requireSome(found, named + ": no file matches this pattern");
  }

  private static Stream<Path> matching(Path folder, String name) {
    if (!Files.isDirectory(folder)) {
      return Stream.empty();
    }
    Pattern pattern =
        Pattern.compile(
            Stream.of(name.split("\\*+", -1))
                .map(Pattern::quote)
                .collect(joining(".*", name.startsWith(".") ? "" : "(?!\\.)", "")),
            Pattern.DOTALL);
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> pattern.matcher(String.valueOf(entry.getFileName())).matches())
          .sorted()
          .toList()
          .stream();
    } catch (IOException e) {
      throw InputException.unreadable(folder, e);
    }
  }

  private static List<Path> requireSome(List<Path> files, String fault) {
    if (files.isEmpty()) {
      throw new InputException(fault);
    }
    return files;
  }
}

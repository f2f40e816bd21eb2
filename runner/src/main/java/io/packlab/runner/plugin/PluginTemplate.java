package io.packlab.runner.plugin;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.packlab.api.Component;
import io.packlab.api.PackingStrategy;
import io.packlab.conformance.Conformance;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.output.AtomicFile;
import io.packlab.output.Template;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Writes a plugin as one source file, or as a project. A project carries the jars it builds
 * against, which no public repository has.
 */
public final class PluginTemplate {
  private PluginTemplate() {}

  /** Returns the name of the new strategy. */
  public static String write(Path folder, Registry registry) {
    String given = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    String last = given.replaceFirst("\\.(java|py)$", "");
    List<String> words =
        Stream.of(
                java.text.Normalizer.normalize(last, java.text.Normalizer.Form.NFD)
                    .replaceAll("\\p{M}", "")
                    .split("[^A-Za-z0-9]+", 0))
            .filter(word -> !word.isEmpty())
            .toList();
    if (words.isEmpty()) {
      throw new InputException(
          folder + ": its name becomes the strategy's, so it needs a Latin letter or a" + " digit");
    }
    String name =
        given.endsWith(".java")
            ? String.join("-", words)
                .replaceAll("(?<=[a-z0-9])(?=[A-Z])", "-")
                .toLowerCase(Locale.ROOT)
            : given.endsWith(".py") || last.matches("[A-Za-z0-9][\\w-]*")
                ? last
                : String.join("-", words).toLowerCase(Locale.ROOT);
    if (registry.catalog().algorithmNames().contains(name)
        || registry.all(PackingStrategy.class).containsKey(name)) {
      throw new InputException(
          folder
              + ": there is an algorithm named "
              + Messages.quote(name)
              + " already; choose another name");
    }
    String camel =
        words.stream()
            .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
            .collect(joining());
    String type =
        (Character.isDigit(camel.charAt(0)) ? "My" : "")
            + camel
            + (given.equals(last) ? "Plugin" : "");
    Map<String, String> values = Map.of("name", name, "type", type);
    if (!given.equals(last)) {
      writeSource(folder, given.endsWith(".py") ? "heuristic.py" : "Heuristic.java.txt", values);
      return name;
    }
    Map<String, String> files =
        Map.of(
            "pom.xml",
            "pom.xml",
            "README.md",
            "README.md",
            "plan.conf",
            "plan.conf",
            "Strategy.java.txt",
            "src/main/java/plugin/" + type + ".java",
            "Test.java.txt",
            "src/test/java/plugin/" + type + "Test.java");
    try {
      requireVacant(folder);
      for (Map.Entry<String, String> file : files.entrySet()) {
        Path target = folder.resolve(file.getValue());
        Files.createDirectories(requireNonNull(target.getParent()));
        Files.writeString(target, Template.fill(PluginTemplate.class, file.getKey(), values));
      }
      Path lib = Files.createDirectories(folder.resolve("lib"));
      carry(ComponentOrigin.locationOf(Component.class), lib, "packlab-api");
      carry(ComponentOrigin.locationOf(Conformance.class), lib, "packlab-conformance");
    } catch (IOException e) {
      throw AtomicFile.failure(folder, e);
    }
    return name;
  }

  private static void writeSource(Path file, String template, Map<String, String> values) {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(file + ": exists; choose a new name");
    }
    try {
      Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
      Files.writeString(file, Template.fill(PluginTemplate.class, template, values));
    } catch (IOException e) {
      throw AtomicFile.failure(file, e);
    }
  }

  /** An IDE looks for the sources and the Javadoc beside a jar, under these names. */
  private static void carry(Path jar, Path lib, String name) throws IOException {
    Files.copy(jar, lib.resolve(name + ".jar"));
    for (String ending : List.of("-sources.jar", "-javadoc.jar")) {
      Path docs =
          jar.resolveSibling("sources")
              .resolve(String.valueOf(jar.getFileName()).replace(".jar", ending));
      if (Files.isRegularFile(docs)) {
        Files.copy(docs, lib.resolve(name + ending));
      }
    }
  }

  private static void requireVacant(Path folder) {
    String[] entries = folder.toFile().list();
    if (Files.exists(folder) && (entries == null || entries.length > 0)) {
      throw new InputException(folder + ": exists and is not an empty folder; choose a new one");
    }
  }
}

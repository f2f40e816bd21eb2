package io.packlab.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The examples on a page of the manual. */
record Examples(Path page) {
  List<String> blocks(String language) throws IOException {
    List<String> blocks =
        Pattern.compile("(?s)```" + language + "\n(.*?)```")
            .matcher(Files.readString(page))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertFalse(blocks.isEmpty(), page.toString());
    return blocks;
  }

  /** Compiles them into a jar beside the folder, with the service files that they ask for. */
  Path jar(Path folder, String classPath) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    for (String source : blocks("java")) {
      Files.writeString(folder.resolve(type(source) + ".java"), source);
      if (source.contains("@AutoService")) {
        Files.writeString(
            services.resolve(
                "io.packlab.api." + source.replaceFirst("(?s).*@AutoService\\((\\w+).*", "$1")),
            type(source) + "\n",
            StandardOpenOption.CREATE,
            StandardOpenOption.APPEND);
      }
    }
    return Javac.jar(folder, classPath);
  }

  /** Runs each program with these options of Java's, and holds it to the text below it. */
  void assertOutputs(Shell shell, String... options) throws Exception {
    List<String> sources = blocks("java");
    List<String> outputs =
        Files.readString(page).contains("```text")
            ? blocks("text")
            : blocks("console").stream()
                .map(block -> block.substring(block.indexOf('\n') + 1))
                .toList();
    for (int i = 0; i < sources.size(); i++) {
      Object[] command =
          Stream.of(Stream.of(Shell.JAVA), Stream.of(options), Stream.of(type(sources.get(i))))
              .flatMap(words -> words)
              .toArray();
      assertEquals(outputs.get(i), shell.run(command).ok().out());
    }
  }

  private static String type(String source) {
    return source.replaceFirst("(?s).*?public (?:final )?class (\\w+).*", "$1");
  }
}

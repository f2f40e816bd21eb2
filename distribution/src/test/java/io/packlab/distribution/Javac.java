package io.packlab.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Builds jars from source, in this process. */
final class Javac {
  private Javac() {}

  /** Compiles the sources under a folder, and packs them with all else that is there. */
  static Path jar(Path folder, String classPath) throws IOException {
    List<String> args =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-nowarn",
                "--release",
                "17",
                "-cp",
                classPath,
                "-d",
                folder.toString()));
    try (Stream<Path> files = Files.walk(folder)) {
      files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(args::add);
    }
    run("javac", args.toArray(String[]::new));
    Path jar = folder.resolveSibling(folder.getFileName() + ".jar");
    run("jar", "cf", jar.toString(), "-C", folder.toString(), ".");
    return jar;
  }

  /** Builds NAME.jar, with a strategy of that name. */
  static Path strategy(Path parent, String name, String members, String start) throws IOException {
    Path folder = parent.resolve(name);
    Files.writeString(
        Files.createDirectories(folder.resolve("META-INF/services"))
            .resolve("io.packlab.api.PackingStrategy"),
        "Mine");
    Files.writeString(
        folder.resolve("Mine.java"),
        """
        import io.packlab.api.*;
        import java.util.*;
        public class Mine implements PackingStrategy {
          public String name() { return "%s"; }
          %s
          public Placer start(Bins bins, Settings settings) { %s }
        }
        """
            .formatted(name, members, start));
    return jar(folder, System.getProperty("java.class.path"));
  }

  private static void run(String tool, String... args) {
    assertEquals(0, ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, args));
  }
}

package io.packlab.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs commands in a folder, as a user would. */
record Shell(Path folder, Map<String, String> environment) {
  static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();
  static final Path INSTALLED = Path.of("target/packlab/packlab").toAbsolutePath();
  static final Path PACKLAB = INSTALLED.resolve("bin/packlab");

  static final String JAVA = System.getProperty("java.home") + "/bin/java";

  record Result(int exit, String out, String err) {
    Result ok() {
      assertEquals(0, exit, out + err);
      return this;
    }
  }

  Shell(Path folder) {
    this(folder, Map.of());
  }

  Shell withHeap(String size) {
    return new Shell(folder, Map.of("JAVA_OPTS", "-Xmx" + size));
  }

  ProcessBuilder command(Object... words) {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(words).map(Object::toString).toList())
            .directory(folder.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME",
                System.getProperty("java.home"),
                "XDG_CACHE_HOME",
                Path.of("target/cache").toAbsolutePath().toString(),
                "PACKLAB",
                PACKLAB.toString()));
    builder
        .environment()
        .merge(
            "PATH",
            System.getProperty("packlab.maven") + "/bin",
            (path, maven) -> maven + File.pathSeparator + path);
    builder.environment().putAll(environment);
    return builder;
  }

  Result run(Object... words) throws Exception {
    Path out = Files.createTempFile(folder, "out", ".log");
    Path err = Files.createTempFile(folder, "err", ".log");
    Process process =
        command(words).redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
    try {
      assertTrue(process.waitFor(5, TimeUnit.MINUTES), "hung: " + Arrays.toString(words));
    } finally {
      process.destroyForcibly();
    }
    return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  Result packlab(Object... args) throws Exception {
    return run(Stream.concat(Stream.of(PACKLAB), Stream.of(args)).toArray());
  }

  /** Runs a line of sh, in which $PACKLAB is the launcher. */
  Result sh(String line) throws Exception {
    return run("sh", "-c", line);
  }

  void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }
}

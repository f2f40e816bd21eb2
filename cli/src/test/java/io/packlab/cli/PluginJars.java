package io.packlab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.packlab.api.Bins;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Builds real plugin jars from source. */
final class PluginJars {
  static final String NEXT_FIT = "return (size, c) -> bins.nextFit();";

  private final Map<String, byte[]> entries = new TreeMap<>();
  private final Path scratch;

  PluginJars(Path scratch) throws IOException {
    this.scratch = Files.createTempDirectory(scratch, "classes");
  }

  PluginJars strategy(String type, String name, String members, String start) throws IOException {
    return service(
        "PackingStrategy",
        type,
        "public String name() { return \""
            + name
            + "\"; } "
            + members
            + " public Placer start(Bins bins, Settings settings) { "
            + start
            + " }");
  }

  PluginJars service(String service, String type, String members) throws IOException {
    entries.merge(
        "META-INF/services/io.packlab.api." + service,
        (type + "\n").getBytes(UTF_8),
        (a, b) -> (new String(a, UTF_8) + new String(b, UTF_8)).getBytes(UTF_8));
    return compile(
        type,
        "import io.packlab.api.*; import java.util.*; public class "
            + type
            + " implements "
            + service
            + " { "
            + members
            + " }");
  }

  PluginJars compile(String type, String source) throws IOException {
    Path file = Files.writeString(scratch.resolve(type + ".java"), source);
    String api =
        Path.of(
                URI.create(
                    Bins.class.getProtectionDomain().getCodeSource().getLocation().toString()))
            .toString();
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-proc:none",
                "-cp",
                api + File.pathSeparator + scratch,
                "-d",
                scratch.toString(),
                file.toString()));
    try (Stream<Path> files = Files.walk(scratch)) {
      for (Path compiled : files.filter(f -> f.toString().endsWith(".class")).toList()) {
        entries.put(scratch.relativize(compiled).toString(), Files.readAllBytes(compiled));
      }
    }
    return this;
  }

  PluginJars resource(String name, String text) {
    entries.put(name, text.getBytes(UTF_8));
    return this;
  }

  Path write(Path jar) throws IOException {
    return write(jar, name -> true);
  }

  Path write(Path jar, Predicate<String> keep) throws IOException {
    Files.createDirectories(jar.getParent());
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (String name : entries.keySet().stream().filter(keep).toList()) {
        out.putNextEntry(new JarEntry(name));
        out.write(entries.get(name));
      }
    }
    return jar;
  }
}

package io.packlab.runner.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.api.PackingStrategy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A jar that cannot be loaded is explained, and takes no other with it. */
class PluginLoaderTest {
  private static final String SERVICES = "META-INF/services/io.packlab.api.PackingStrategy";

  @TempDir static Path classes;
  @TempDir Path plugins;

  @BeforeAll
  static void compile() throws IOException {
    String source =
        """
        import io.packlab.api.*;
        class Helper {}
        public class Fits implements PackingStrategy {
          public String name() { return "good"; }
          public Placer start(Bins bins, Settings settings) { return (size, c) -> bins.nextFit(); }
          public static class Again extends Fits {}
          public static class Needy extends Fits { Object helper = new Helper(); }
        }
        """;
    Path file = Files.writeString(classes.resolve("Fits.java"), source);
    String api = ComponentOrigin.locationOf(PackingStrategy.class).toString();
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-cp", api, file.toString()));
  }

  private static byte[] compiled(String name) throws IOException {
    return Files.readAllBytes(classes.resolve(name + ".class"));
  }

  private static Map<String, byte[]> entries(String service, String... types) throws IOException {
    Map<String, byte[]> entries = new HashMap<>(Map.of(SERVICES, service.getBytes(UTF_8)));
    for (String type : types) {
      entries.put(type + ".class", compiled(type));
    }
    return entries;
  }

  private void write(String jar, Map<String, byte[]> entries) throws IOException {
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(plugins.resolve(jar)))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new JarEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
  }

  private void assertWarns(String... phrases) throws IOException {
    write("a-good.jar", entries("Fits", "Fits"));
    List<String> warnings = new ArrayList<>();
    assertTrue(
        Registry.load(List.of(plugins), warnings::add).catalog().algorithmNames().contains("good"));
    assertEquals(1, warnings.size(), warnings.toString());
    assertTrue(
        warnings.get(0).contains("bad.jar")
            && Stream.of(phrases).allMatch(warnings.get(0)::contains),
        warnings.get(0));
  }

  @Test
  void aCorruptJar() throws IOException {
    Files.writeString(plugins.resolve("bad.jar"), "not a jar");
    assertWarns("corrupt", "build or download it again");
  }

  @Test
  void noServiceFile() throws IOException {
    write("bad.jar", Map.of("Fits.class", compiled("Fits")));
    assertWarns("no packlab service file", "annotationProcessorPaths");
  }

  @Test
  void aServiceFileThatNamesAMissingClass() throws IOException {
    write("bad.jar", entries("Absent"));
    assertWarns("missing class", "rebuild");
  }

  @Test
  void aMissingLibrary() throws IOException {
    write("bad.jar", entries("Fits$Needy", "Fits", "Fits$Needy"));
    assertWarns("missing class Helper", "subfolder");
  }

  @Test
  void aNewerClassVersion() throws IOException {
    Map<String, byte[]> entries = entries("Fits", "Fits");
    entries.get("Fits.class")[7] = 127;
    write("bad.jar", entries);
    assertWarns("newer Java", "--release 17");
  }

  @Test
  void twoPluginsWithOneName() throws IOException {
    write("bad.jar", entries("Fits$Again", "Fits", "Fits$Again"));
    assertWarns("\"good\" is taken by", "a-good.jar", "rename or remove");
  }
}

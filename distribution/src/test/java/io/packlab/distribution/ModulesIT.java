package io.packlab.distribution;

import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.File;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The library's jars as named modules. */
class ModulesIT {
  @TempDir Path folder;

  private static Path jar(String name) {
    return Shell.INSTALLED.resolve(
        "lib/packlab-" + name + "-" + System.getProperty("packlab.version") + ".jar");
  }

  private static ModuleDescriptor module(String name) {
    return ModuleFinder.of(jar(name)).findAll().iterator().next().descriptor();
  }

  @Test
  void theApiExportsOnePackage() {
    assertEquals(
        List.of("io.packlab.api"),
        module("api").exports().stream().map(ModuleDescriptor.Exports::toString).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"simple", "harmonic", "adaptive", "buffered", "optimal"})
  void aModuleProvidesWhatItsServiceFilesList(String name) throws Exception {
    ModuleDescriptor module = module("algorithms-" + name);
    assertFalse(module.isAutomatic());
    try (FileSystem jar = FileSystems.newFileSystem(jar("algorithms-" + name))) {
      for (String service : List.of("Classifier", "NamedAlgorithm", "PackingStrategy")) {
        Path file = jar.getPath("META-INF/services/io.packlab.api." + service);
        assertEquals(
            Files.exists(file) ? Set.copyOf(Files.readAllLines(file)) : Set.of(),
            module.provides().stream()
                .filter(provides -> provides.service().endsWith("." + service))
                .flatMap(provides -> provides.providers().stream())
                .collect(toSet()));
      }
    }
  }

  @Test
  @Tag("slow")
  void aLinkedImageRunsTheExampleOfTheReadme() throws Exception {
    Shell shell = new Shell(folder);
    shell.write("module-info.java", "module demo { requires io.packlab.api; }");
    shell.write(
        "Main.java",
        """
        package demo;
        import io.packlab.api.*;
        import java.io.File;
        import java.util.List;
        public class Main {
          static void compact(List<File> files) { System.out.println(files); }
          public static void main(String[] args) {
            List<File> files = List.of(new File("Main.java"), new File("module-info.java"));
            %s
          }
        }
        """
            .formatted(new Examples(Shell.CHECKOUT.resolve("README.md")).blocks("java").get(1)));
    String path = jar("api") + File.pathSeparator + jar("algorithms-simple");
    String tools = System.getProperty("java.home") + "/bin/";
    shell.run(tools + "javac", "-p", path, "-d", "demo", "module-info.java", "Main.java").ok();
    shell
        .run(
            tools + "jlink",
            "-p",
            path + File.pathSeparator + "demo",
            "--add-modules",
            "demo,io.packlab.algorithms.simple",
            "--output",
            "image")
        .ok();
    assertEquals(
        "[Main.java, module-info.java]\n",
        shell.run(folder.resolve("image/bin/java"), "-m", "demo/demo.Main").ok().out());
  }
}

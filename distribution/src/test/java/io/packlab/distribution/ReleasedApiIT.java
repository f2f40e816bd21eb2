package io.packlab.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.auto.service.AutoService;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.output.OutputFilter;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds api and conformance to each released commit, which it builds from git. */
@ParameterizedClass
@ValueSource(strings = {"05cdf1d", "eb79129", "a844e79", "9a25a49"})
class ReleasedApiIT {
  @Parameter String release;

  @TempDir static Path parent;
  private static Path folder;
  private static Shell shell;
  private static Path released;

  @BeforeParameterizedClassInvocation
  static void buildTheRelease(String release) throws Exception {
    folder = Files.createDirectory(parent.resolve(release));
    shell = new Shell(folder);
    Shell.Result export =
        shell.run(
            "git", "-C", Shell.CHECKOUT, "archive", "-o", folder.resolve("release.tar"), release);
    assumeTrue(
        export.exit() == 0 || "required".equals(System.getProperty("packlab.release")),
        "the release is not in this clone");
    export.ok();
    released = build("released", "");
  }

  /** Builds the release's two packages, after a sed script has changed Bins.java. */
  private static Path build(String name, String change) throws Exception {
    shell
        .sh(
            "mkdir %s && cd %1$s && tar -xf ../release.tar --strip-components=4 api/src/main/java conformance/src/main/java && rm -f module-info.java && sed -i.old '%s' io/packlab/api/Bins.java"
                .formatted(name, change))
        .ok();
    return Javac.jar(
        folder.resolve(name),
        Path.of(Nullable.class.getProtectionDomain().getCodeSource().getLocation().toURI())
            + File.pathSeparator
            + Path.of(
                AutoService.class.getProtectionDomain().getCodeSource().getLocation().toURI()));
  }

  private static List<String> breaks(List<Path> now) {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
    List<JApiClass> types =
        new JarArchiveComparator(options).compare(archives(List.of(released)), archives(now));
    Options visible = Options.newDefault();
    visible.setAccessModifier(AccessModifier.PROTECTED);
    new OutputFilter(visible).filter(types);
    return types.stream()
        .filter(
            type ->
                type.getFullyQualifiedName().matches("io\\.packlab\\.(api|conformance)\\.[^.]+"))
        .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
        .map(JApiClass::getFullyQualifiedName)
        .toList();
  }

  private static List<JApiCmpArchive> archives(List<Path> jars) {
    return jars.stream().map(jar -> new JApiCmpArchive(jar.toFile(), "1")).toList();
  }

  @Test
  void nothingBreaksInSourceOrBinary() {
    String version = System.getProperty("packlab.version");
    assertEquals(
        List.of(),
        breaks(
            Stream.of("api", "conformance")
                .map(
                    name -> Shell.INSTALLED.resolve("lib/packlab-" + name + "-" + version + ".jar"))
                .toList()));
  }

  @Test
  void theGuardSeesABreak() throws Exception {
    assertEquals(
        List.of("io.packlab.api.Bins"),
        breaks(List.of(build("broken", "s/public long emptiest/long emptiest/"))));
  }

  @Test
  @Tag("slow")
  void theReleasedManualsPluginsAndProgramsRunAsTheyWereCompiled() throws Exception {
    shell.sh("tar -xf release.tar docs").ok();
    // Later manuals keep their programs in the guides, and their plugins as bare source files.
    boolean hasGuides = Files.exists(folder.resolve("docs/guides/batch.md"));
    if (hasGuides) {
      assertSourcePluginsRun();
    } else {
      assertPluginJarRuns();
    }

    Examples library =
        new Examples(folder.resolve(hasGuides ? "docs/guides/batch.md" : "docs/library.md"));
    Path programs = library.jar(folder.resolve("programs"), released.toString());
    library.assertOutputs(
        shell, "-cp", Shell.INSTALLED.resolve("lib") + "/*" + File.pathSeparator + programs);
  }

  private static void assertSourcePluginsRun() throws Exception {
    shell.write(
        "GoodEnough.java",
        new Examples(folder.resolve("docs/reference/spi.md")).blocks("java").get(0));
    assertTrue(
        shell
            .packlab("verify", "good-enough", "--plugins", "GoodEnough.java")
            .ok()
            .out()
            .contains("ok"));
  }

  private void assertPluginJarRuns() throws Exception {
    Examples plugins = new Examples(folder.resolve("docs/plugins.md"));
    Path jar =
        plugins.jar(
            folder.resolve("examples"),
            released + File.pathSeparator + System.getProperty("java.class.path"));
    shell.write("plan.conf", plugins.blocks("hocon").get(0));
    assertFalse(shell.packlab("run", "plan.conf").ok().err().contains("warning"), release);
    assertTrue(shell.packlab("verify", "good-enough", "--plugins", jar).ok().out().contains("ok"));
  }
}

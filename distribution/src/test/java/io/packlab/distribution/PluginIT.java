package io.packlab.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginIT {
  @Test
  @Tag("slow")
  void aScaffoldedPluginBuildsDropsInAndSweeps(@TempDir Path folder) throws Exception {
    Shell shell = new Shell(folder);
    shell
        .sh(
            "mkdir home && tar -xzf '%s'/../../packlab-*.tar.gz --strip-components=1 -C home"
                .formatted(Shell.INSTALLED))
        .ok();
    Path packlab = folder.resolve("home/bin/packlab");
    shell.run(packlab, "new-plugin", "work/my-fit").ok();
    assertEquals(2, shell.run(packlab, "new-plugin", "work/my-fit").exit());
    shell.sh("cd work/my-fit/lib && ls packlab-api-sources.jar packlab-api-javadoc.jar").ok();
    // This library reads a resource of its own jar through the context class loader.
    String pom = "work/my-fit/pom.xml";
    shell.write(
        pom,
        shell
            .read(pom)
            .replace(
                "</dependencies>",
                "<dependency><groupId>com.typesafe</groupId><artifactId>config</artifactId><version>1.4.3</version></dependency></dependencies>"));
    Files.createDirectories(folder.resolve("work/my-fit/src/main/resources"));
    shell.write("work/my-fit/src/main/resources/reference.conf", "found = true");
    String source = "work/my-fit/src/main/java/plugin/MyFitPlugin.java";
    shell.write(
        source,
        shell
            .read(source)
            .replace(
                "Settings settings) {",
                "Settings settings) {"
                    + " com.typesafe.config.ConfigFactory.load().getBoolean(\"found\");"));
    assertTrue(shell.read(source).contains("ConfigFactory"));
    shell.sh("cd work/my-fit && mvn -B -q package && cp target/*.jar ../../home/plugins/").ok();
    assertTrue(shell.run(packlab, "list").ok().out().contains("my-fit  [my-fit.jar]"));
    assertTrue(
        shell
            .run(packlab, "verify", "my-fit", "-k", 3)
            .ok()
            .out()
            .contains("ok      no shared state"));
    Shell.Result sweep =
        shell.run(packlab, "run", "work/my-fit/plan.conf", "--set", "trials=2").ok();
    assertTrue(sweep.out().matches("(?s).*harmonic\\+my-fit +29\\..*"), sweep.out());
    assertFalse(sweep.err().contains("warning"), sweep.err());
    assertTrue(Files.exists(folder.resolve("results/plan/report.html")));
  }
}

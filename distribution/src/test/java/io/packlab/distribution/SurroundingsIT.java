package io.packlab.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shells, locales, caches, class loaders and JVMs that differ from the usual ones. */
class SurroundingsIT {
  private static final String VERSION = System.getProperty("packlab.version");

  @TempDir Path folder;

  @Test
  void anOpenFileIsWrittenWhereItStands() throws Exception {
    Shell shell = new Shell(folder);
    String pack = "echo 1 | \"$PACKLAB\" pack --capacity 9 -a next-fit -o ";
    shell
        .sh(
            "echo a >log; "
                + pack
                + "/dev/stdout >>log; "
                + pack
                + "/dev/fd/3 3>>log; { echo b; "
                + pack
                + "/dev/stdout; echo c; } >new")
        .ok();
    assertEquals("a\nsize,bin\n1,1\nsize,bin\n1,1\n", shell.read("log"));
    assertEquals("b\nsize,bin\n1,1\nc\n", shell.read("new"));
  }

  @Test
  void aValueFromTheEnvironmentHasThePlaceOfItsUse() throws Exception {
    Shell shell = new Shell(folder, Map.of("F", "a", "G", "a.csv", "N", "many"));
    Files.createDirectory(folder.resolve("plans"));
    shell.write("plans/a.csv", "6\n7\n");
    String plan =
        """
        algorithms = [{ use = next-fit }]  # ${N} is not used here
        workloads = [{ name = x, file = ${F}".csv", capacity = 9 }, { name = y, file = ${G}, capacity = 9 }]
        """;
    shell.write("plans/p.conf", plan);
    shell.packlab("run", "plans/p.conf", "--dry-run").ok();
    shell.write("plans/p.conf", plan + "trials = ${N}\n");
    assertTrue(
        shell.packlab("run", "plans/p.conf").err().contains("plans/p.conf:3: trials must be"));
  }

  @Test
  @Tag("slow")
  void aClosedPipeIsQuietInEveryLanguage() throws Exception {
    Shell shell = new Shell(folder, Map.of("LC_ALL", "C.UTF-8", "LANGUAGE", "fr"));
    assumeTrue(
        !shell.sh("cat nothing").err().contains("No such")
            || "required".equals(System.getProperty("packlab.locales")),
        "the C library's French messages are not installed");
    assertFalse(shell.sh("cat nothing").err().contains("No such"));
    assertEquals(
        "0\n",
        shell
            .sh(
                "{ yes 3 2>/dev/null | \"$PACKLAB\" pack --capacity 9 -a next-fit; echo $? >&2; } |"
                    + " head -n 1")
            .err());
  }

  @Test
  @Tag("slow")
  void aLocaleThatIsNotInstalledStillOpensEveryName() throws Exception {
    for (String variable : new String[] {"LANG", "LC_TIME"}) {
      new Shell(folder)
          .sh(
              "f=$(printf '\\303\\251.csv'); echo 1 >$f; env -u LC_ALL LANG=C.UTF-8 "
                  + variable
                  + "=xx_YY.UTF-8 \"$PACKLAB\" pack $f --capacity 9; s=$?; rm $f; exit $s")
          .ok();
    }
  }

  @Test
  @Tag("slow")
  void theLauncherNeedsFewTools() throws Exception {
    Shell shell = new Shell(folder, Map.of("XDG_CACHE_HOME", folder.toString()));
    shell
        .sh(
            "mkdir bin; for tool in ls cksum wc mkdir rm mv touch; do ln -s $(command -v $tool)"
                + " bin; done")
        .ok();
    for (int run = 1; run <= 3; run++) {
      assertEquals("", shell.sh("find . -name '*.jsa'").ok().out(), "before run " + run);
      assertEquals(
          new Shell.Result(0, "packlab " + VERSION + "\n", ""),
          shell.sh("PATH=$PWD/bin \"$PACKLAB\" --version"));
    }
    shell.sh("rm -r bin; test -s packlab/*.jsa").ok();
  }

  @Test
  @Tag("slow")
  void aJavaPluginIsCompiledOnceForEachTextOfIt() throws Exception {
    Shell shell =
        new Shell(
            folder,
            Map.of(
                "XDG_CACHE_HOME",
                folder.toString(),
                "JAVA_OPTS",
                "-Xshare:off -Xlog:class+load:file=loaded"));
    shell.sh("mkdir packlab; \"$PACKLAB\" new-plugin MyFit.java").ok();
    String compiles =
        "\"$PACKLAB\" list --plugins MyFit.java | grep -q my-fit && grep -c 'JavaCompiler ' loaded";
    List<String> counts = new ArrayList<>();
    for (String before :
        List.of(
            ":",
            ":",
            "echo >>MyFit.java",
            "for f in packlab/*.classes; do head -c 300 $f >cut; mv cut $f; done")) {
      counts.add(
          shell.sh(before + "; " + compiles).out().strip().replaceAll("[1-9]\\d*", "compiled"));
    }
    assertEquals(List.of("compiled", "0", "compiled", "compiled"), counts);
  }

  @Test
  @Tag("slow")
  void aDamagedClassDataArchiveIsMadeAgain() throws Exception {
    Shell shell = new Shell(folder, Map.of("XDG_CACHE_HOME", folder.toString()));
    shell.sh("for run in 1 2 3; do \"$PACKLAB\" --version; done").ok();
    // A restored cache keeps the times of its files.
    shell
        .sh("a=$(ls packlab/*.jsa) && head -c 100000 $a >cut && touch -r $a cut && mv -f cut $a")
        .ok();
    assertEquals("size,bin\n1,1\n", shell.sh("echo 1 | \"$PACKLAB\" pack --capacity 9").ok().out());
    assertEquals("", shell.sh("find packlab -name '*.jsa' -size -1000k").ok().out());
  }

  @Test
  @Tag("slow")
  void generatedItemsDoNotDependOnTheJvmsMaths() throws Exception {
    Shell shell = new Shell(folder);
    shell.write(
        "plan.conf",
        """
        trials = 1, algorithms = [{ use = next-fit }]
        workloads = [{ distribution = zipf, exponent = [0.3, 0.9], items = 2e6 }]
        """);
    shell.packlab("run", "plan.conf", "--out", "usual", "--threads", 1).ok();
    new Shell(
            folder,
            Map.of(
                "JAVA_OPTS",
                "-XX:+IgnoreUnrecognizedVMOptions -XX:+UnlockDiagnosticVMOptions"
                    + " -XX:-UseLibmIntrinsic"))
        .packlab("run", "plan.conf", "--out", "plain", "--threads", 1)
        .ok();
    // The log has the total size to the last digit. Its checksums and times differ.
    String varying = "(?m)^\\w+| ~ .*";
    assertEquals(
        shell.read("usual/trials.log").replaceAll(varying, ""),
        shell.read("plain/trials.log").replaceAll(varying, ""));
  }

  @Test
  @Tag("slow")
  void theRunnersJarRunsWithoutAShellAndFindsThePlugins() throws Exception {
    Shell shell = new Shell(folder);
    shell.run("cp", "-R", Shell.INSTALLED, "home").ok();
    Files.move(
        Javac.strategy(folder, "mine", "", "return (size, c) -> bins.nextFit();"),
        folder.resolve("home/plugins/mine.jar"));
    shell.write(
        "plan.conf",
        "workloads = [{ distribution = uniform }], algorithms = [{ use = [mine, rom] }]");
    Shell.Result result =
        shell
            .run(
                Shell.JAVA,
                "-jar",
                "home/lib/packlab-runner-" + VERSION + ".jar",
                "run",
                "plan.conf")
            .ok();
    assertTrue(
        result.out().contains("mine") && !result.err().contains("WARNING"), result.toString());
  }

  @Test
  void theLibraryFindsItsAlgorithmsOnAThreadOfAnotherClassLoader() throws Exception {
    Files.writeString(
        Files.createDirectory(folder.resolve("app")).resolve("App.java"),
        """
        public class App {
          public static void main(String[] args) {
            Thread.currentThread().setContextClassLoader(ClassLoader.getPlatformClassLoader());
            System.out.println(io.packlab.api.Algorithm.named("rom"));
          }
        }
        """);
    String lib = Shell.INSTALLED.resolve("lib") + "/packlab-";
    String alone =
        Javac.jar(folder.resolve("app"), lib + "api-" + VERSION + ".jar")
            + File.pathSeparator
            + lib
            + "api-"
            + VERSION
            + ".jar";
    Shell shell = new Shell(folder);
    assertEquals(
        "rom(k=20)\n",
        shell
            .run(
                Shell.JAVA,
                "-cp",
                alone + File.pathSeparator + lib + "algorithms-simple-" + VERSION + ".jar",
                "App")
            .ok()
            .out());
    assertTrue(shell.run(Shell.JAVA, "-cp", alone, "App").err().contains("META-INF/services"));
  }

  @Test
  void theArchiveCarriesItsLibrariesNotices() throws Exception {
    String notice = Files.readString(Shell.INSTALLED.resolve("NOTICE"));
    try (Stream<Path> jars = Files.list(Shell.INSTALLED.resolve("lib"))) {
      jars.map(jar -> jar.getFileName().toString())
          .filter(name -> name.endsWith(".jar") && !name.startsWith("packlab-"))
          .forEach(
              name ->
                  assertTrue(
                      notice
                          .lines()
                          .map(line -> line.split("\\*", -1)[0])
                          .anyMatch(start -> start.endsWith("-") && name.startsWith(start)),
                      name));
    }
    assertTrue(
        Files.readString(Shell.INSTALLED.resolve("licenses/fastcsv/META-INF/LICENSE"))
            .contains("MIT"));
    assertTrue(Files.exists(Shell.INSTALLED.resolve("licenses/commons-rng-core/META-INF/NOTICE")));
  }
}

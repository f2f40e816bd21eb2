package io.packlab.distribution;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.packlab.output.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code score}, whose candidates run in processes of their own. */
@Tag("slow")
class ScoreIT {
  private static final String BEST_FIT = "def priority(item, bins):\n    return item - bins\n";
  private static final String LOOPS =
      "def priority(item, bins):\n    sum(__import__('itertools').count())\n";

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void writeThePlan() throws IOException {
    shell = new Shell(folder);
    shell.write(
        "plan.conf",
        """
        trials = 3, time-limit = 3s, algorithms = [{ use = best-fit }]
        workloads = [{ name = u, distribution = uniform, capacity = 100, items = 300 }]
        """);
  }

  private List<JsonNode> score(String ending, String... sources) throws Exception {
    List<Object> arguments = new ArrayList<>(List.of("score", "plan.conf"));
    for (String source : sources) {
      String file = "c" + arguments.size() + ending;
      shell.write(file, source);
      arguments.add(file);
    }
    Shell.Result result = shell.packlab(arguments.toArray()).ok();
    assertEquals("", result.err());
    List<JsonNode> lines = new ArrayList<>();
    for (String line : result.out().lines().toList()) {
      lines.add(Json.MAPPER.readTree(line));
    }
    return lines;
  }

  private static String statuses(List<JsonNode> lines) {
    return lines.stream().map(line -> line.get("status").asText()).collect(joining(" "));
  }

  private long binsOfRun(String... options) throws Exception {
    shell.sh("\"$PACKLAB\" run plan.conf --fresh --out out " + String.join(" ", options)).ok();
    return Long.parseLong(shell.read("out/summary.csv").lines().toList().get(1).split(",", -1)[5]);
  }

  @Test
  void aBadPythonCandidateAffectsOnlyItsOwnLine() throws Exception {
    List<JsonNode> lines =
        score(
            ".py",
            "def priority(item bins",
            LOOPS,
            "import os\nos._exit(0)",
            "import ctypes\nctypes.string_at(0)",
            "import numpy\nnumpy.where = numpy.array = None\n" + BEST_FIT,
            "print('x' * 10**7)\nraise ValueError('y' * 10**6)",
            "import numpy\nassert numpy.where\nprint('x' * 10**7)\n" + BEST_FIT);
    assertEquals("failed timeout failed failed failed failed ok", statuses(lines));
    assertTrue(lines.stream().allMatch(line -> line.get("error").asText().length() <= 400));
    assertEquals(binsOfRun(), lines.get(6).get("bins").asLong());
  }

  @Test
  void aBadJavaCandidateAffectsOnlyItsOwnLine() throws Exception {
    String form =
        "class A extends io.packlab.api.ScoringStrategy { public String name() { return \"a\"; }"
            + " protected double score(long size, long gap, long c) { %s return -gap; } }";
    List<JsonNode> lines =
        score(
            ".java",
            "class {",
            form.formatted("System.exit(0);"),
            form.formatted("while (c > 0) {}"),
            form.formatted("System.out.println(gap);"));
    assertEquals("failed failed timeout ok", statuses(lines));
    assertEquals(binsOfRun(), lines.get(3).get("bins").asLong());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bins -= item\n    return -bins",
        "return (bins < 100) * 2.0 + (np.arange(len(bins)) == len(bins) - 1 - item % 7)",
        "return np.arange(len(bins)) % 5 == item % 5"
      })
  void itsBinsAreThoseOfRunAndOfThePlainLoop(String body) throws Exception {
    String source = "import numpy as np\ndef priority(item, bins):\n    " + body + "\n";
    shell.write(
        "plan.conf",
        shell.read("plan.conf").replace("trials = 3", "trials = 1").replace("best-fit", "c2"));
    long bins = score(".py", source).get(0).get("bins").asLong();
    assertEquals(binsOfRun("--plugins c2.py"), bins);
    String loop = Path.of("src/test/resources/python/_loop.py").toAbsolutePath().toString();
    String placed =
        shell
            .sh(
                "\"$PACKLAB\" generate plan.conf --plugins c2.py | tail -n +3 >sizes && python3 '"
                    + loop
                    + "' c2.py 100 sizes")
            .ok()
            .out();
    assertEquals(placed.lines().map(line -> line.split(",", -1)[1]).distinct().count(), bins);
  }

  @ParameterizedTest
  @ValueSource(strings = {"TERM", "KILL"})
  void noProcessOutlivesASignal(String signal) throws Exception {
    shell.write(
        "a.py",
        "import subprocess\nsubprocess.Popen(['sleep', '600'])\nopen('started', 'w')\n" + LOOPS);
    Process score =
        shell
            .command(Shell.PACKLAB, "score", "plan.conf", "a.py", "--set", "time-limit=5m")
            .redirectOutput(folder.resolve("lines").toFile())
            .start();
    while (!Files.exists(folder.resolve("started"))) {
      assertTrue(score.isAlive());
      Thread.sleep(50);
    }
    String pids = score.descendants().map(each -> Long.toString(each.pid())).collect(joining(","));
    shell.sh("kill -" + signal + " " + score.pid()).ok();
    score.waitFor();
    // A dead process that nobody has waited for has the state Z.
    shell
        .sh(
            "for try in $(seq 100); do ps -o stat= -p "
                + pids
                + " | grep -qv Z || exit 0; sleep 0.1; done; exit 1")
        .ok();
    assertEquals("", shell.read("lines"));
  }
}

package io.packlab.cli;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Sets reports with pdflatex, which it needs. Plans get few items, which leaves their tables'
 * shapes.
 */
@Tag("slow")
class LatexTest {
  @TempDir Path folder;

  private String tables(String name, String plan) throws Exception {
    Path out = folder.resolve(name + ".out");
    Cli.run("run", Files.writeString(folder.resolve(name), plan), "--out", out).ok();
    return Cli.run("report", out, "--format", "latex").ok().out() + "\\clearpage\n";
  }

  private void compile(String tables) throws Exception {
    Files.writeString(
        folder.resolve("tables.tex"),
        "\\documentclass{article}\\usepackage{booktabs}\\begin{document}\n"
            + tables
            + "\\end{document}\n");
    int exit =
        new ProcessBuilder("pdflatex", "-interaction=batchmode", "-halt-on-error", "tables.tex")
            .directory(folder.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start()
            .waitFor();
    String log = Files.readString(folder.resolve("tables.log"), StandardCharsets.ISO_8859_1);
    assertFalse(
        exit != 0
            || log.contains("Float too large")
            || log.contains("Overfull \\hbox")
            || log.contains("Missing character"),
        log);
  }

  @Test
  void everyShippedPlanCompiles() throws Exception {
    Path configs = Path.of("../configs");
    StringBuilder all = new StringBuilder();
    for (String data : new String[] {"or3.txt", "weibull5k.txt"}) {
      Files.writeString(folder.resolve(data), "1\nfirst\n100 3 2\n60\n70\n40\n");
    }
    try (Stream<Path> files = Files.list(configs).sorted()) {
      for (Path file : files.toList()) {
        Files.writeString(
            folder.resolve(file.getFileName()),
            Files.readString(file)
                .replaceAll("\\b(items|n) = \\d{4,}+(?!\\.\\.)", "$1 = 300")
                .replaceAll("(items = \\[.*), 1000+]", "$1, 2000]")
                .replaceAll("trials = \\d+", "trials = 2")
                .replace("${data}", "\".\""));
      }
    }
    try (Stream<Path> files = Files.list(configs).sorted()) {
      for (Path plan : files.filter(file -> file.toString().endsWith(".conf")).toList()) {
        String name = plan.getFileName().toString();
        all.append(tables(name, Files.readString(folder.resolve(name))));
      }
    }
    compile(all.toString());
  }

  @Test
  void sixtyWorkloadsWithAnyNamesCompile() throws Exception {
    String workloads =
        IntStream.range(0, 60)
            .mapToObj(
                i ->
                    "{ name = \"σ ≤ %d é_%%$ 中 \\\\x\", distribution = uniform, items = 50, seed = %d }\n"
                        .formatted(i, i))
            .collect(joining());
    compile(
        tables(
            "wide.conf",
            "baseline = next-fit, trials = 2, workloads = ["
                + workloads
                + "], algorithms = [{ use = [next-fit, rom, buffered-fit], k = [5, 10] }]"));
  }
}

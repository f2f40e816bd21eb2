package io.packlab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.packlab.output.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import org.dhatim.fastexcel.Workbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NothingIsLostTest {
  private static final String PLAN =
      """
      trials = 4
      workloads = [{ name = u, distribution = uniform, items = 50, capacity = 100 }]
      algorithms = [{ use = [next-fit, first-fit] }]
      """;

  @TempDir Path folder;

  private String tables() throws IOException {
    return Files.readString(folder.resolve("out/summary.csv"))
        + Files.readString(folder.resolve("out/trials.csv"));
  }

  @Test
  void tablesThatTheLogNoLongerBacksAreKeptUnlessAsked() throws IOException {
    Cli.plan(folder, PLAN).ok();
    String before = tables();
    Path out = folder.resolve("out");
    Path log = out.resolve("trials.log");
    Files.write(log, Files.readAllLines(log).subList(0, 3));
    Cli.run("report", out).fails(2, "2 results that trials.log lacks", "--overwrite");
    Files.delete(log);
    Cli.run("report", out).fails(2, "missing");
    Cli.run("report", out, "--format", "latex").fails(2, "missing");
    Cli.plan(folder, PLAN + "trials = 2").fails(2, "missing");
    Cli.plan(folder, PLAN + "seed = 2").fails(2, "missing");
    assertEquals(before, tables());
    Cli.run("report", out, "--overwrite").ok();
    assertEquals(List.of(), Cli.csv(out.resolve("trials.csv")));
    Cli.plan(folder, PLAN).ok();
    assertEquals(before, tables());
  }

  /** Changes the stored lines, as another release would have written them. */
  private void rewriteLog(String regex, String replacement) throws IOException {
    Path log = folder.resolve("out/trials.log");
    Files.write(
        log,
        Files.readAllLines(log).stream()
            .map(line -> line.substring(9).replaceAll(regex, replacement))
            .map(
                line -> {
                  CRC32 crc = new CRC32();
                  crc.update(line.getBytes(UTF_8));
                  return HexFormat.of().toHexDigits((int) crc.getValue()) + " " + line;
                })
            .toList());
  }

  @Test
  void trialsOfAnotherRevisionAreComputedAgain() throws IOException {
    Cli.plan(folder, PLAN).ok();
    String right = tables();
    Path manifest = folder.resolve("out/manifest.json");
    var tree = Json.MAPPER.readTree(manifest.toFile());
    var cell = (ObjectNode) tree.get("cells").get(0);
    rewriteLog(cell.get("key").asText() + " \\d+", "0123456789abcdef 99");
    cell.put("key", "0123456789abcdef")
        .withObjectProperty("identity")
        .put("revision", "next-fit 7");
    Files.writeString(manifest, tree.toString());
    Cli.run("report", folder.resolve("out")).ok();
    assertTrue(tables().contains(",99,"));
    Cli.plan(folder, PLAN).fails(0, "next-fit have changed", "4 results stored, 4 to compute");
    assertEquals(right, tables());
  }

  @Test
  void trialsOfAFileThatIsNowReadOtherwiseAreComputedAgain() throws IOException {
    Files.writeString(folder.resolve("sizes.txt"), "4\n7\n");
    String plan = PLAN + "workloads = [{ file = sizes.txt, capacity = 10 }]";
    Cli.plan(folder, plan).ok();
    String right = tables();
    rewriteLog("^(\\w+ 1) 2 1.1 ", "$1 3 2.1 ");
    Cli.plan(folder, plan).fails(0, "reads other items");
    Cli.run("report", folder.resolve("out")).ok();
    assertEquals(right, tables());
  }

  @Test
  void aNameThatPromisesAnotherFormatIsNotPassedInSilence() {
    Path book = folder.resolve("x.xlsx");
    Cli.with("1\n", "pack", "--capacity", 10, "-o", book).fails(2, "does not write .xlsx");
    assertFalse(Files.exists(book));
    Cli.with("1\n", "pack", "--capacity", 10, "-o", folder.resolve("x.json"))
        .fails(0, "will hold csv");
    Path both = folder.resolve("both");
    Cli.with("1\n", "pack", "--capacity", 10, "-o", both, "--html", both).fails(2, "two files");
  }

  @Test
  void theManifestRecordsThePlanAsItWasWritten() throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve("a.xlsx"));
        Workbook book = new Workbook(out, "test", "1.0")) {
      book.newWorksheet("2024.1").value(0, 0, 1500);
      book.newWorksheet("2024.10").value(0, 0, 700);
    }
    Cli.plan(folder, PLAN + "workloads = [{ file = a.xlsx, sheet = 2024.10, capacity = 2000 }]")
        .ok();
    var manifest = Json.MAPPER.readTree(folder.resolve("out/manifest.json").toFile());
    assertEquals("2024.10", manifest.at("/plan/workloads/0/sheet").asText());
    assertTrue(manifest.get("plan_text").asText().contains("\"2024.10\""));
  }
}

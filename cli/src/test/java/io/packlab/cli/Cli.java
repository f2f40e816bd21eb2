package io.packlab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.packlab.output.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One command, run in this process. */
record Cli(int exit, String out, String err) {
  static Cli run(Object... args) {
    return with(new byte[0], args);
  }

  static Cli with(String input, Object... args) {
    return with(input.getBytes(UTF_8), args);
  }

  static Cli with(byte[] input, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        Main.run(
            new Console(
                new ByteArrayInputStream(input), out, new PrintWriter(err, true), false, List.of()),
            Stream.of(args).map(Object::toString).toArray(String[]::new));
    // The name of a temporary file differs from run to run.
    return new Cli(
        exit, out.toString(), err.toString().replaceAll("\\d+\\.unpacked", "N.unpacked"));
  }

  /** Writes a plan into the folder, and runs it into the folder's out/. */
  static Cli plan(Path folder, String plan, Object... more) throws IOException {
    Path file = Files.writeString(folder.resolve("plan.conf"), plan);
    return run(
        Stream.concat(Stream.of("run", file, "--out", folder.resolve("out")), Stream.of(more))
            .toArray());
  }

  static List<Map<String, String>> csv(Path file) throws IOException {
    try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
      return reader.stream().map(NamedCsvRecord::getFieldsAsMap).toList();
    }
  }

  Cli ok() {
    assertEquals(0, exit, err);
    return this;
  }

  JsonNode json() throws IOException {
    return Json.MAPPER.readTree(ok().out);
  }

  void fails(int expected, String... phrases) {
    assertEquals(expected, exit, out + err);
    for (String phrase : phrases) {
      assertTrue(err.contains(phrase), "no \"" + phrase + "\" in: " + err);
    }
    assertFalse(err.contains("\tat "), err);
  }
}

package io.packlab.pack.write;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.packlab.api.Algorithm;
import io.packlab.input.items.SizeStream;
import io.packlab.output.AtomicFile;
import io.packlab.output.Table;
import io.packlab.pack.request.Output;
import io.packlab.pack.request.PackRequest;
import io.packlab.pack.totals.PackTotals;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Opens the listeners for a request's output and page, and writes what has to wait for the end. */
public final class ResultWriter {
  /** The most sizes that the patterns on a page may have in all, unless they were asked for. */
  private static final int MOST_DRAWN = 2000;

  /** Writes the fields of an object. */
  public interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  private final PackRequest request;
  private final SizeStream input;
  private final Supplier<Algorithm> algorithm;
  private final Writer out;
  private final Consumer<String> notes;
  private final List<PlacementListener> listeners = new ArrayList<>();
  private final PatternCounter patterns;
  private final PackingPage page;
  private final boolean printsCutList;

  public ResultWriter(
      PackRequest request,
      SizeStream input,
      Supplier<Algorithm> algorithm,
      Writer out,
      Consumer<String> notes) {
    this.request = request;
    this.input = input;
    this.algorithm = algorithm;
    this.out = out;
    this.notes = notes;
    printsCutList = request.output() instanceof Output.CutList;
    patterns = new PatternCounter(input, drawsCutList() ? Integer.MAX_VALUE : MOST_DRAWN);
    page =
        new PackingPage(algorithm, String.valueOf(Path.of(request.source().name()).getFileName()));
    if (request.output() instanceof Output.CsvRows csv) {
      listeners.add(new RowWriter(input).csv(request.source().name(), out, csv.raw(), notes));
    } else if (request.output() instanceof Output.JsonRows) {
      listeners.add(new RowWriter(input).jsonl(out));
    } else if (request.output() instanceof Output.JsonBins) {
      listeners.add(new RowWriter(input).grouped(out));
    }
    request.page().ifPresent(file -> listeners.add(page));
    if (printsCutList || request.page().isPresent()) {
      listeners.add(patterns);
    }
  }

  public List<PlacementListener> listeners() {
    return listeners;
  }

  public void end(PackTotals totals) throws IOException {
    listeners.forEach(PlacementListener::ended);
    endEarly();
    Optional<Table> list = totals.shoppingList().map(bars -> bars.table(input::show));
    if (list.isPresent() && printsCutList) {
      out.write("\n" + list.get().render(Table.Style.TEXT));
    } else if (list.isPresent() && request.output().showsBins()) {
      list.get().render(Table.Style.TEXT).lines().forEach(notes);
    }
    draw(file -> file.write(page.html(totals, patterns, drawsCutList(), list)));
    if (request.output().showsBins()) {
      out.flush();
      notes.accept(totals.line());
    } else {
      writeObject(out, json -> totals.write(algorithm.get(), json));
    }
  }

  /** Writes a line with one JSON object. The streaming writer starts far sooner than the mapper. */
  public static void writeObject(Writer out, Fields fields) throws IOException {
    try (JsonGenerator json =
        new JsonFactory()
            .createGenerator(out)
            .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
            .enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN)) {
      json.writeStartObject();
      fields.write(json);
      json.writeEndObject();
    }
    out.write('\n');
  }

  /** Writes out the bins so far, with no totals. */
  public void endEarly() throws IOException {
    if (printsCutList) {
      out.write(patterns.sheets().stream().map(CutSheet::text).collect(joining("\n")));
    }
    out.flush();
  }

  public void drawFailure(String failure) {
    draw(file -> file.write(page.htmlOfFailure(failure)));
  }

  private void draw(AtomicFile.Content content) {
    request.page().ifPresent(path -> AtomicFile.write(path, content));
  }

  private boolean drawsCutList() {
    return printsCutList || input.hasStock();
  }
}

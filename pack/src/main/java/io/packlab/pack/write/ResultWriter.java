package io.packlab.pack.write;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.packlab.api.Algorithm;
import io.packlab.input.items.SizeStream;
import io.packlab.output.AtomicFile;
import io.packlab.output.Table;
import io.packlab.pack.request.PackRequest;
import io.packlab.pack.totals.PackTotals;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
  final SizeStream input;
  final String sourceName;
  final Writer out;
  final Consumer<String> notes;
  private final Supplier<Algorithm> algorithm;
  private final List<PlacementListener> listeners = new ArrayList<>();
  private final PackingPage page;
  private final Output.Printer printer;

  /** Counts the patterns for the output, for the page, or for both. */
  private final PatternCounter patterns;

  /** Whether the page leads with all the patterns. */
  private final boolean drawsCutList;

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
    sourceName = request.source().name();
    drawsCutList = request.output().holds == Output.Holds.DISTINCT_BINS || input.hasStock();
    patterns = new PatternCounter(input, drawsCutList ? Integer.MAX_VALUE : MOST_DRAWN);
    page = new PackingPage(algorithm, String.valueOf(Path.of(sourceName).getFileName()));
    printer = request.output().printer(this);
    Set<PlacementListener> all = new LinkedHashSet<>(printer.listener().stream().toList());
    request.page().ifPresent(file -> all.addAll(List.of(page, patterns)));
    listeners.addAll(all);
  }

  public List<PlacementListener> listeners() {
    return listeners;
  }

  public void end(PackTotals totals) throws IOException {
    listeners.forEach(PlacementListener::ended);
    endEarly();
    Optional<Table> list = totals.shoppingList().map(bars -> bars.table(input::show));
    if (list.isPresent()) {
      printer.stock(list.get());
    }
    draw(file -> file.write(page.html(totals, patterns, drawsCutList, list)));
    printer.totals(totals);
  }

  /** A listener that writes as it is told. What is no row goes to the notes. */
  Output.Printer streaming(PlacementListener writer) {
    return new BinPrinter(writer);
  }

  Output.Printer cutList() {
    return new BinPrinter(patterns) {
      @Override
      public void bins() throws IOException {
        out.write(patterns.sheets().stream().map(CutSheet::text).collect(joining("\n")));
      }

      @Override
      public void stock(Table shoppingList) throws IOException {
        out.write("\n" + shoppingList.render(Table.Style.TEXT));
      }
    };
  }

  Output.Printer summary() {
    return new Output.Printer() {
      @Override
      public Optional<PlacementListener> listener() {
        return Optional.empty();
      }

      @Override
      public void bins() {}

      @Override
      public void stock(Table shoppingList) {}

      @Override
      public void totals(PackTotals totals) throws IOException {
        writeObject(out, json -> totals.write(algorithm.get(), json));
      }
    };
  }

  private class BinPrinter implements Output.Printer {
    private final PlacementListener listener;

    BinPrinter(PlacementListener listener) {
      this.listener = listener;
    }

    @Override
    public Optional<PlacementListener> listener() {
      return Optional.of(listener);
    }

    @Override
    public void bins() throws IOException {}

    @Override
    public void stock(Table shoppingList) throws IOException {
      shoppingList.render(Table.Style.TEXT).lines().forEach(notes);
    }

    @Override
    public void totals(PackTotals totals) throws IOException {
      out.flush();
      notes.accept(totals.line());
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
    printer.bins();
    out.flush();
  }

  public void drawFailure(String failure) {
    draw(file -> file.write(page.htmlOfFailure(failure)));
  }

  private void draw(AtomicFile.Content content) {
    request.page().ifPresent(path -> AtomicFile.write(path, content));
  }
}

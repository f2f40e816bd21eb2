package io.packlab.pack.write;

import static java.util.Objects.requireNonNull;

import io.packlab.input.InputException;
import io.packlab.input.items.Scale;
import io.packlab.input.items.SizeStream;
import io.packlab.input.quantity.Amount;
import io.packlab.input.rows.Row;
import io.packlab.output.Csv;
import io.packlab.output.Json;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes the rows of one input with their bins: as CSV, as JSON rows, or as JSON bins. */
final class RowWriter {
  /** Writes one row as a line. */
  private interface Lines {
    void write(Row row, long bin, int stock) throws IOException;
  }

  private final List<String> header;
  private final List<String> keys;
  private final int sizeColumn;

  /** By stock; empty for bins of one capacity. */
  private final List<BigDecimal> stockSizes;

  /** The columns that are added. An input column of such a name gets "input_" before it. */
  private final List<String> added;

  RowWriter(SizeStream items) {
    header = items.header();
    keys = ColumnKeys.distinct(header);
    sizeColumn = items.sizeColumn();
    stockSizes = items.stockLengths().stream().map(Amount::shown).toList();
    added = stockSizes.isEmpty() ? List.of("bin") : List.of("bin", "stock", "stock_size");
  }

  PlacementListener csv(String source, Writer out, boolean raw, Consumer<String> notes) {
    // Several writers share the output, and the user is told once.
    Set<String> told = new HashSet<>();
    Consumer<String> once =
        note -> {
          if (told.add(note)) {
            notes.accept(note);
          }
        };
    String advice = "; --raw leaves it as it is";
    Set<String> columns = Set.copyOf(header);
    Runnable writeHeader =
        () ->
            new Csv(out, raw)
                .noting(once, advice)
                .row(
                    header.stream()
                        .map(
                            name ->
                                added.contains(name)
                                    ? ColumnKeys.unused("input_" + name, columns)
                                    : name)
                        .toList(),
                    added.toArray(String[]::new));
    return inOrder(
        out,
        writeHeader,
        row -> requireColumns(source, columns, row),
        to -> csv(new Csv(to, raw).noting(once, advice)));
  }

  PlacementListener jsonl(Writer out) {
    return inOrder(
        out,
        () -> {},
        row -> {},
        to ->
            (row, bin, stock) -> {
              Map<String, @Nullable Object> object = object(row);
              for (String name : added) {
                if (object.containsKey(name)) {
                  object.put(
                      ColumnKeys.unused("input_" + name, object.keySet()), object.remove(name));
                }
              }
              putBin(object, bin, stock);
              to.write(Json.of(object) + "\n");
            });
  }

  PlacementListener grouped(Writer out) {
    Map<Long, Map<Long, PlacementListener.Copies>> open = new HashMap<>();
    return new PlacementListener.ByBin() {
      @Override
      public void placed(long index, Item item, long bin, int stock) {
        if (bin != NO_BIN) {
          open.computeIfAbsent(bin, number -> new TreeMap<>()).put(index, new Copies(item, 1));
        }
      }

      @Override
      public void closed(long bin) {
        filled(bin, 1, 0, List.copyOf(requireNonNull(open.remove(bin)).values()));
      }

      @Override
      public void filled(long first, long count, int stock, List<Copies> contents) {
        Amount level = Amount.ZERO;
        List<Map<String, @Nullable Object>> items = new ArrayList<>();
        for (Copies copies : contents) {
          level = level.plus(copies.item().row().size().times(copies.count()));
          items.addAll(Collections.nCopies((int) copies.count(), object(copies.item().row())));
        }
        for (long bin = first; bin < first + count; bin++) {
          Map<String, @Nullable Object> object = new LinkedHashMap<>();
          putBin(object, bin, stock);
          object.put("level", level.shown());
          object.put("items", items);
          try {
            out.write(Json.of(object) + "\n");
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        }
      }
    };
  }

  /**
   * A row is checked as it comes, so that one which cannot be written holds up no other. The header
   * waits for the first instance, so that a job which is refused prints nothing.
   */
  private static PlacementListener inOrder(
      Writer out, Runnable writeHeader, Consumer<Row> check, Function<Writer, Lines> format) {
    LineReorderer order = new LineReorderer(out);
    StringWriter draft = new StringWriter();
    Lines now = format.apply(out);
    Lines later = format.apply(draft);
    return new PlacementListener() {
      private boolean started;

      @Override
      public void start(Scale scale, long capacity) {
        ended();
      }

      @Override
      public void ended() {
        if (!started) {
          started = true;
          writeHeader.run();
        }
      }

      @Override
      public void arrived(long index, Item item) {
        check.accept(item.row());
      }

      @Override
      public void placed(long index, Item item, long bin, int stock) {
        try {
          if (order.isNext(index)) {
            now.write(item.row(), bin, stock);
            order.advance();
          } else {
            draft.getBuffer().setLength(0);
            later.write(item.row(), bin, stock);
            order.defer(index, draft.toString());
          }
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }

      @Override
      public void close() {
        try {
          order.close();
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }

  private static void requireColumns(String source, Set<String> columns, Row row) {
    Map<String, Object> json = row.json();
    if (json != null && !columns.containsAll(json.keySet())) {
      throw InputException.at(
          source,
          row.line(),
          "has a key that the first lines lack, so CSV has no column for it; give --output-format"
              + " jsonl");
    }
  }

  private Lines csv(Csv csv) {
    return (row, bin, stock) -> {
      if (bin == PlacementListener.NO_BIN) {
        csv.row(row.cells(), added.stream().map(name -> "").toArray(String[]::new));
      } else if (stockSizes.isEmpty()) {
        csv.row(row.cells(), bin);
      } else {
        String length = stockSizes.get(stock).toPlainString();
        csv.row(row.cells(), Long.toString(bin), Integer.toString(stock + 1), length);
      }
    };
  }

  private void putBin(Map<String, @Nullable Object> object, long bin, int stock) {
    boolean skipped = bin == PlacementListener.NO_BIN;
    object.put("bin", skipped ? null : bin);
    if (!stockSizes.isEmpty()) {
      object.put("stock", skipped ? null : stock + 1);
      object.put("stock_size", skipped ? null : stockSizes.get(stock));
    }
  }

  /** A row from JSON keeps its own types. Any other has text cells, and its size as a number. */
  private Map<String, @Nullable Object> object(Row row) {
    if (row.json() != null) {
      return new LinkedHashMap<>(row.json());
    }
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      object.put(keys.get(i), i == sizeColumn ? row.size().shown() : row.cells().get(i));
    }
    return object;
  }
}

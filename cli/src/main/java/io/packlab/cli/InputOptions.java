package io.packlab.cli;

import io.packlab.input.InputException;
import io.packlab.input.ReadOptions;
import io.packlab.input.Source;
import io.packlab.input.StockRow;
import io.packlab.input.items.StockTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read a file. Most are also keys of a file workload. */
final class InputOptions {
  private final Map<String, String> values = new HashMap<>();

  ReadOptions readOptions(Consumer<String> notes) {
    if (stock != null && !capacities.isEmpty()) {
      throw new InputException(
          "--stock gives the lengths of the bins, so it does not go with --capacity");
    }
    set("capacity", capacities.size() == 1 ? capacities.get(0) : null);
    ReadOptions options = new ReadOptions(values, false);
    if (stock != null) {
      return options.withStock(StockTable.read(Source.of(stock), options, notes));
    }
    return capacities.size() > 1
        ? options.withStock(capacities.stream().map(StockRow::ofCapacity).toList())
        : options;
  }

  @Option(
      names = "--capacity",
      order = 1,
      paramLabel = "C",
      description =
          "The size of a bin, such as 150, 128MiB, 2400mm or 8ft. Repeat it for several stock"
              + " lengths. Default: the file's own.")
  List<String> capacities = new ArrayList<>();

  @Option(
      names = "--stock",
      order = 2,
      paramLabel = "FILE",
      description = "A table of stock to cut from: length, and if you wish cost and quantity.")
  @Nullable Path stock;

  @Option(
      names = "--bins",
      order = 3,
      paramLabel = "N",
      description = "Split the items into N bins, with the largest as small as it can be.")
  void bins(@Nullable Integer value) {
    set("bins", value == null ? null : value.toString());
  }

  @Option(
      names = "--kerf",
      order = 4,
      paramLabel = "SIZE",
      description = "The size that is lost between two items in a bin.")
  void kerf(@Nullable String value) {
    set("kerf", value);
  }

  @Option(
      names = "--overhead",
      order = 5,
      paramLabel = "SIZE",
      description = "A size that is added to each item.")
  void overhead(@Nullable String value) {
    set("overhead", value);
  }

  @Option(
      names = "--round-up",
      order = 6,
      paramLabel = "SIZE",
      description = "Each item takes a whole number of blocks of this size.")
  void roundUp(@Nullable String value) {
    set("round-up", value);
  }

  @Option(
      names = "--together",
      order = 10,
      paramLabel = "COLUMN",
      description = "Rows with the same value in this column go into one bin.")
  void together(@Nullable String value) {
    set("together", value);
  }

  @Option(
      names = "--label",
      order = 22,
      paramLabel = "COLUMN",
      description = "The column that names each piece in a cut list. Default: detected.")
  void label(@Nullable String value) {
    set("label", value);
  }

  @Option(
      names = "--group-by",
      order = 9,
      paramLabel = "COLUMN",
      description = "Never mix the values of this column in a bin. Each value has its own k.")
  void groupBy(@Nullable String value) {
    set("group-by", value);
  }

  @Option(
      names = "--column",
      order = 24,
      paramLabel = "NAME",
      description = "The column of sizes, by name or number, or a path into JSON such as a.b.")
  void column(@Nullable String value) {
    set("column", value);
  }

  @Option(
      names = "--quantity",
      order = 25,
      paramLabel = "COLUMN",
      description = "A column that says how often to repeat each row.")
  void quantity(@Nullable String value) {
    set("quantity", value);
  }

  @Option(
      names = "--oversize",
      order = 8,
      paramLabel = "RULE",
      description = "For items over the capacity: error (the default), own-bin or skip.")
  void oversize(@Nullable String value) {
    set("oversize", value);
  }

  @Option(
      names = "--format",
      order = 23,
      paramLabel = "FORMAT",
      description =
          "list, csv, tsv, table, json, jsonl, junit, xlsx, du, ls, or-library, bpp or csp."
              + " Default: detected.")
  void format(@Nullable String value) {
    set("format", value);
  }

  @Option(
      names = "--missing",
      order = 26,
      paramLabel = "RULE",
      description = "For rows without a size: error (the default), skip, or the size to give them.")
  void missing(@Nullable String value) {
    set("missing", value);
  }

  @Option(
      names = "--pattern",
      order = 27,
      paramLabel = "REGEX",
      description =
          "Each line that matches is an item. The group (?<size>...) is its size, and other named"
              + " groups are columns.")
  void pattern(@Nullable String value) {
    set("pattern", value);
  }

  @Option(
      names = "--header",
      order = 28,
      paramLabel = "LINE",
      description = "The header's line, or none. Default: detected.")
  void header(@Nullable String value) {
    set("header", value);
  }

  @Option(
      names = "--totals",
      order = 29,
      paramLabel = "RULE",
      description = "For rows labelled total: keep or skip. Default: skip those that add up.")
  void totals(@Nullable String value) {
    set("totals", value);
  }

  @Option(
      names = "--instance",
      order = 31,
      paramLabel = "NAME",
      description = "One instance of an OR-Library file, by name or number.")
  void instance(@Nullable String value) {
    set("instance", value);
  }

  @Option(
      names = "--sheet",
      order = 30,
      paramLabel = "NAME",
      description = "The sheet of a workbook.")
  void sheet(@Nullable String value) {
    set("sheet", value);
  }

  @Option(
      names = "--unit",
      order = 32,
      paramLabel = "UNIT",
      description = "The unit of sizes that name none, such as KiB or mm.")
  void unit(@Nullable String value) {
    set("unit", value);
  }

  @Option(
      names = "--decimal-mark",
      order = 33,
      paramLabel = "MARK",
      description = "The decimal mark: point or comma. Default: detected.")
  void decimalMark(@Nullable String value) {
    set("decimal-mark", value);
  }

  @Option(
      names = "--decimals",
      order = 34,
      paramLabel = "N",
      description = "Round sizes up to this many decimals.")
  void decimals(@Nullable String value) {
    set("decimals", value);
  }

  @Option(
      names = "--encoding",
      order = 35,
      paramLabel = "NAME",
      description = "The character set. Default: detected.")
  void encoding(@Nullable String value) {
    set("encoding", value);
  }

  /** Picocli also calls each setter with null, to reset it. */
  private void set(String key, @Nullable String value) {
    values.compute(key, (k, old) -> value);
  }
}

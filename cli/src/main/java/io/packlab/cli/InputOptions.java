package io.packlab.cli;

import io.packlab.input.InputException;
import io.packlab.input.ReadOptions;
import io.packlab.input.ReadOptionsParser;
import io.packlab.input.Source;
import io.packlab.input.StockRow;
import io.packlab.input.items.StockTable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The options that say how to read a file. Most are also keys of a file workload. */
final class InputOptions {
  private final CommandSyntax syntax;
  private final Map<String, Argument<String>> options = new HashMap<>();

  InputOptions(CommandSyntax syntax) {
    this.syntax = syntax;
  }

  /** Adds the options of these names to the command, or all of them if there is no name. */
  void addShared(String... names) {
    List<String> wanted = List.of(names);
    for (Text each : ALL) {
      if (wanted.isEmpty() || wanted.contains(each.name)) {
        add(each.order, each.name, each.label, each.help);
      }
    }
  }

  /** Adds an option that only this command has, or that it explains in its own way. */
  void add(int order, String name, String label, String help) {
    options.put(name, syntax.option(order, "--" + name + "=" + label, String.class, help));
  }

  private record Text(int order, String name, String label, String help) {}

  private static final List<Text> ALL =
      List.of(
          new Text(4, "kerf", "SIZE", "The size that is lost between two items in a bin."),
          new Text(5, "overhead", "SIZE", "A size that is added to each item."),
          new Text(6, "round-up", "SIZE", "Each item takes a whole number of blocks of this size."),
          new Text(
              8,
              "oversize",
              "RULE",
              "For items over the capacity: error (the default), own-bin or skip."),
          new Text(
              9,
              "group-by",
              "COLUMN",
              "Never mix the values of this column in a bin. Each value has its own k."),
          new Text(
              10, "together", "COLUMN", "Rows with the same value in this column go into one bin."),
          new Text(
              22,
              "label",
              "COLUMN",
              "The column that names each piece in a cut list. Default: detected."),
          new Text(
              23,
              "format",
              "FORMAT",
              "list, csv, tsv, table, json, jsonl, junit, xlsx, du, ls, or-library, bpp, csp,"
                  + " pickle, npy or npz. Default: detected."),
          new Text(
              24,
              "column",
              "NAME",
              "The column of sizes, by name or number, or a path into JSON such as a.b."),
          new Text(25, "quantity", "COLUMN", "A column that says how often to repeat each row."),
          new Text(
              26,
              "missing",
              "RULE",
              "For rows without a size: error (the default), skip, or the size to give them."),
          new Text(
              27,
              "pattern",
              "REGEX",
              "Each line that matches is an item. The group (?<size>...) is its size, and other"
                  + " named groups are columns."),
          new Text(28, "header", "LINE", "The header's line, or none. Default: detected."),
          new Text(
              29,
              "totals",
              "RULE",
              "For rows labelled total: keep or skip. Default: skip those that add up."),
          new Text(30, "sheet", "NAME", "The sheet of a workbook."),
          new Text(
              31,
              "instance",
              "NAME",
              "One instance of a file that holds several, by name or number."),
          new Text(32, "unit", "UNIT", "The unit of sizes that name none, such as KiB or mm."),
          new Text(
              33, "decimal-mark", "MARK", "The decimal mark: point or comma. Default: detected."),
          new Text(34, "decimals", "N", "Round sizes up to this many decimals."),
          new Text(35, "encoding", "NAME", "The character set. Default: detected."));

  /** Returns those that were given, by their names, in a new map. */
  Map<String, String> values() {
    Map<String, String> values = new HashMap<>();
    options.forEach((name, option) -> values.compute(name, (key, none) -> option.given()));
    return values;
  }

  /** Reads the stock's table, if there is one. */
  ReadOptions settle(
      List<String> capacities, @Nullable Path stock, boolean fixedCount, Consumer<String> notes) {
    if (stock != null && !capacities.isEmpty()) {
      throw new InputException(
          "--stock gives the lengths of the bins, so it does not go with --capacity");
    }
    Map<String, String> values = values();
    if (capacities.size() == 1) {
      values.put("capacity", capacities.get(0));
    }
    ReadOptionsParser parser = new ReadOptionsParser(values);
    List<StockRow> rows =
        stock != null
            ? StockTable.read(
                    Source.of(stock),
                    parser.forStockTable(),
                    parser.forItems(List.of(), fixedCount).columns().key(),
                    false,
                    notes)
                .stock
            : capacities.size() > 1
                ? capacities.stream().map(ReadOptionsParser::stockOf).toList()
                : List.of();
    return parser.forItems(rows, fixedCount);
  }
}

package io.packlab.cli;

import io.packlab.input.InputException;
import io.packlab.input.ReadOption;
import io.packlab.input.ReadOptions;
import io.packlab.input.ReadSettings;
import io.packlab.input.Source;
import io.packlab.input.StockRow;
import io.packlab.input.items.StockTable;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The options that say how to read a file. Most are also keys of a file workload. */
final class InputOptions {
  private final CommandSyntax syntax;
  private final Map<ReadOption, Argument<String>> options = new EnumMap<>(ReadOption.class);

  InputOptions(CommandSyntax syntax) {
    this.syntax = syntax;
  }

  /** Declares these options, in this order. */
  InputOptions add(ReadOption... chosen) {
    for (ReadOption option : chosen) {
      Text text = ALL.stream().filter(each -> each.option == option).findFirst().orElseThrow();
      add(option, text.label, text.help);
    }
    return this;
  }

  /** Declares all the options of {@code pack} that are not declared yet. */
  void addOthers() {
    ALL.stream()
        .filter(text -> !options.containsKey(text.option))
        .forEach(text -> add(text.option, text.label, text.help));
  }

  /** Declares an option that only this command has, or that it explains in its own way. */
  InputOptions add(ReadOption option, String label, String help) {
    options.put(option, syntax.option("--" + option.key() + "=" + label, String.class, help));
    return this;
  }

  private record Text(ReadOption option, String label, String help) {}

  private static final List<Text> ALL =
      List.of(
          new Text(ReadOption.KERF, "SIZE", "The size that is lost between two items in a bin."),
          new Text(ReadOption.OVERHEAD, "SIZE", "A size that is added to each item."),
          new Text(
              ReadOption.ROUND_UP,
              "SIZE",
              "Each item takes a whole number of blocks of this size."),
          new Text(
              ReadOption.OVERSIZE,
              "RULE",
              "For items over the capacity: error (the default), own-bin or skip."),
          new Text(
              ReadOption.GROUP_BY,
              "COLUMN",
              "Never mix the values of this column in a bin. Each value has its own k."),
          new Text(
              ReadOption.TOGETHER,
              "COLUMN",
              "Rows with the same value in this column go into one bin."),
          new Text(
              ReadOption.LABEL,
              "COLUMN",
              "The column that names each piece in a cut list. Default: detected."),
          new Text(
              ReadOption.FORMAT,
              "FORMAT",
              "list, csv, tsv, table, json, jsonl, junit, xlsx, du, ls, or-library, bpp, csp,"
                  + " pickle, npy or npz. Default: detected."),
          new Text(
              ReadOption.COLUMN,
              "NAME",
              "The column of sizes, by name or number, or a path into JSON such as a.b."),
          new Text(
              ReadOption.QUANTITY, "COLUMN", "A column that says how often to repeat each row."),
          new Text(
              ReadOption.MISSING,
              "RULE",
              "For rows without a size: error (the default), skip, or the size to give them."),
          new Text(
              ReadOption.PATTERN,
              "REGEX",
              "Each line that matches is an item. The group (?<size>...) is its size, and other"
                  + " named groups are columns."),
          new Text(ReadOption.HEADER, "LINE", "The header's line, or none. Default: detected."),
          new Text(
              ReadOption.TOTALS,
              "RULE",
              "For rows labelled total: keep or skip. Default: skip those that add up."),
          new Text(ReadOption.SHEET, "NAME", "The sheet of a workbook."),
          new Text(
              ReadOption.INSTANCE,
              "NAME",
              "One instance of a file that holds several, by name or number."),
          new Text(ReadOption.UNIT, "UNIT", "The unit of sizes that name none, such as KiB or mm."),
          new Text(
              ReadOption.DECIMAL_MARK,
              "MARK",
              "The decimal mark: point or comma. Default: detected."),
          new Text(ReadOption.DECIMALS, "N", "Round sizes up to this many decimals."),
          new Text(ReadOption.ENCODING, "NAME", "The character set. Default: detected."));

  /** Parses those that were given. */
  ReadSettings settings() {
    ReadSettings settings = new ReadSettings();
    options.forEach(
        (option, argument) ->
            Optional.ofNullable(argument.given()).ifPresent(text -> option.parse(text, settings)));
    return settings;
  }

  /** Reads the stock's table, if there is one. */
  ReadOptions settle(
      List<String> capacities, @Nullable Path stock, boolean fixedCount, Consumer<String> notes) {
    if (stock != null && !capacities.isEmpty()) {
      throw new InputException(
          "--stock gives the lengths of the bins, so it does not go with --capacity");
    }
    ReadSettings settings = settings();
    if (capacities.size() == 1) {
      settings.capacity(ReadOption.capacityOf(capacities.get(0)));
    }
    List<StockRow> rows =
        stock != null
            ? StockTable.read(
                    Source.of(stock),
                    settings.forStockTable(),
                    settings.forItems(List.of(), fixedCount).columns().key(),
                    false,
                    notes)
                .stock
            : capacities.size() > 1
                ? capacities.stream().map(ReadOption::capacityOf).map(StockRow::of).toList()
                : List.of();
    return settings.forItems(rows, fixedCount);
  }
}

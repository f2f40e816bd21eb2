package io.packlab.input;

import io.packlab.input.cells.MatchedLines;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.quantity.Unit;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** How to read a file. A key is at once an option of {@code pack} and a key of a file workload. */
public final class ReadOptions {
  public static final List<String> KEYS =
      List.of(
          "capacity",
          "column",
          "decimal-mark",
          "decimals",
          "encoding",
          "format",
          "header",
          "instance",
          "missing",
          "oversize",
          "pattern",
          "quantity",
          "sheet",
          "totals",
          "unit");

  /**
   * Amounts that {@code pack} adds to the sizes. It also gives "bins", "group-by", "label" and
   * "together".
   */
  public static final List<String> PADDINGS = List.of("kerf", "overhead", "round-up");

  public static final String SEVERAL_LENGTHS =
      "for several lengths, repeat --capacity or give --stock FILE; write decimals with a point";

  private static final Map<String, List<String>> CHOICES =
      Map.of(
          "format",
              List.of(
                  "list",
                  "csv",
                  "tsv",
                  "table",
                  "json",
                  "jsonl",
                  "junit",
                  "xlsx",
                  "du",
                  "ls",
                  "or-library",
                  "bpp",
                  "csp"),
          "oversize", List.of("error", "own-bin", "skip"),
          "totals", List.of("keep", "skip"),
          "decimal-mark", List.of("point", "comma"));

  private final Map<String, String> values;
  private final boolean inPlan;

  /** In place of a capacity, or empty. */
  private final List<StockRow> stock;

  private final boolean ofStockTable;

  public ReadOptions(Map<String, String> values, boolean inPlan) {
    this(values, inPlan, List.of(), false);
  }

  private ReadOptions(
      Map<String, String> values, boolean inPlan, List<StockRow> stock, boolean ofStockTable) {
    this.stock = stock;
    this.ofStockTable = ofStockTable;
    this.values = new TreeMap<>(values);
    this.inPlan = inPlan;
    values.forEach(
        (key, value) ->
            problem(key, value)
                .ifPresent(
                    problem -> {
                      throw new InputException(problem);
                    }));
  }

  /** Returns a copy whose bins are of these stocks. */
  public ReadOptions withStock(List<StockRow> rows) {
    return new ReadOptions(values, inPlan, List.copyOf(rows), false);
  }

  /** Returns the options for the table of stock that goes with this input. */
  public ReadOptions forStockTable() {
    Map<String, String> shared = new TreeMap<>(values);
    shared.keySet().retainAll(List.of("decimal-mark", "encoding"));
    if (is("missing", "skip")) {
      shared.put("missing", "skip");
    }
    return new ReadOptions(shared, inPlan, List.of(), true);
  }

  public List<StockRow> stock() {
    return stock;
  }

  public boolean isForStockTable() {
    return ofStockTable;
  }

  /** Says what is wrong with a value, if anything. */
  public static Optional<String> problem(String key, String value) {
    List<String> choices = CHOICES.get(key);
    if (choices != null) {
      return choices.contains(value)
          ? Optional.empty()
          : Optional.of(Messages.unknown(key, value, choices));
    }
    try {
      switch (key) {
        case "capacity" -> {
          if (value.matches("\\d+(,\\d+)*,\\d{4,}\\D*|\\d{4,}(,\\d{3,})+\\D*|.*\\p{L}, ?\\d.*")
              && !value.startsWith("0,")) {
            throw new NumberFormatException("looks like a list; " + SEVERAL_LENGTHS);
          }
          Quantity.ofCapacity(value);
        }
        case "missing" -> {
          if (!value.matches("error|skip")) {
            if (!Quantity.is(value)) {
              throw new NumberFormatException("must be error, skip or a size");
            }
            Quantity.ofSize(value);
          }
        }
        case "pattern" -> MatchedLines.by(value);
        case "kerf", "overhead" -> Quantity.ofSize(value);
        case "round-up" -> Quantity.ofCapacity(value);
        case "unit" -> Unit.require(value);
        case "encoding" -> {
          if (!value.matches("\\w[\\w.:+-]*") || !Charset.isSupported(value)) {
            throw new NumberFormatException("is not known; use a name such as windows-1251");
          }
        }
        case "decimals" -> {
          if (!value.matches("\\d{1,2}")) {
            throw new NumberFormatException("must be a whole number from 0 to 99");
          }
        }
        case "header" -> {
          if (!value.matches("none|[1-9]\\d{0,2}")) {
            throw new NumberFormatException("must be none, or a line from 1 to 999");
          }
        }
        default -> {}
      }
      return Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.of(key + " " + Messages.quote(value) + " " + e.getMessage());
    }
  }

  public Optional<String> get(String key) {
    return Optional.ofNullable(values.get(key));
  }

  public boolean is(String key, String value) {
    return value.equals(values.get(key));
  }

  /** The capacity, or the length of each stock. */
  public List<Quantity> capacities() {
    return stock.isEmpty()
        ? get("capacity").map(Quantity::ofCapacity).stream().toList()
        : stock.stream().map(StockRow::length).toList();
  }

  /** The first of those that names a unit, or else the first. */
  public Optional<Quantity> capacity() {
    List<Quantity> all = capacities();
    return all.stream().filter(Quantity::hasUnit).findFirst().or(() -> all.stream().findFirst());
  }

  /** Whether the user says how large bins are, or how many, so that the input need not. */
  public boolean sizesBins() {
    return values.containsKey("capacity")
        || values.containsKey("bins")
        || !stock.isEmpty()
        || ofStockTable;
  }

  /** Writes a setting as this user would: as an option, or as a line of a plan. */
  public String advice(String key, String value) {
    return inPlan ? key + " = " + value : "--" + key + " " + value;
  }
}

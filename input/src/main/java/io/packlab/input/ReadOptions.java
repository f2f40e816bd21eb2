package io.packlab.input;

import io.packlab.api.Oversize;
import io.packlab.input.cells.MatchedLines;
import io.packlab.input.quantity.Numerals.Mark;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Optional;

/**
 * How to read a file. An empty value is left to detection. {@link ReadSettings} makes one.
 *
 * @param headerLine {@link #NO_HEADER} if the user says that there is none
 * @param unit a name that {@link io.packlab.input.quantity.Unit} knows
 * @param missingSize stands in for the size of a row that has none
 */
public record ReadOptions(
    Purpose purpose,
    Optional<Format> format,
    Optional<MatchedLines> pattern,
    Optional<Charset> encoding,
    Optional<Integer> headerLine,
    Optional<String> sheet,
    Optional<String> instance,
    Columns columns,
    Optional<Mark> decimalMark,
    Optional<Integer> decimals,
    Optional<String> unit,
    boolean skipsMissing,
    Optional<GivenSize> missingSize,
    Optional<TotalRule> totals,
    Oversize oversize,
    BinOptions bins) {
  public static final int NO_HEADER = 0;

  /** What the file is read for. */
  public enum Purpose {
    ITEMS,
    /** Items whose quantities and materials are found by the names of their columns. */
    CUTS,
    STOCK,
    /** The times of tests, which have no quantities. */
    TIMES,
    PLAN
  }

  /** The formats that a user can name. */
  public enum Format {
    LIST,
    CSV,
    TSV,
    TABLE,
    JSON,
    JSONL,
    JUNIT,
    XLSX,
    DU,
    LS,
    OR_LIBRARY,
    BPP,
    CSP,
    PICKLE,
    NPY,
    NPZ;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** What becomes of a row that is labelled as a total, whether or not it adds up. */
  public enum TotalRule {
    KEEP,
    SKIP
  }

  /** The columns that the user chose, each by its name or its number. */
  public record Columns(
      Optional<String> size,
      Optional<String> quantity,
      Optional<String> key,
      Optional<String> together,
      Optional<String> label,
      Optional<String> material,
      Optional<String> stockQuantity,
      Optional<String> stockCost) {
    /** In place of a name, it says that there is no such column. */
    public static final String NONE = "none";
  }

  public boolean is(Format named) {
    return format.equals(Optional.of(named));
  }

  public boolean isForCuts() {
    return purpose == Purpose.CUTS;
  }

  /** Whether the command has {@code --quantity}, so that a message may advise it. */
  public boolean takesQuantity() {
    return purpose != Purpose.TIMES && purpose != Purpose.STOCK;
  }

  public boolean isForStockTable() {
    return purpose == Purpose.STOCK;
  }

  /** Writes a setting as this user would: as an option, or as a line of a plan. */
  public String advice(String key, String value) {
    return purpose == Purpose.PLAN ? key + " = " + value : "--" + key + " " + value;
  }
}

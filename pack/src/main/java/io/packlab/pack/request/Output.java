package io.packlab.pack.request;

/** What is printed. */
public sealed interface Output {
  /** Each row as it came, and a last column with its bin. Unless raw, no cell is a formula. */
  record CsvRows(boolean raw) implements Output {}

  /** Each row as a JSON object, with its bin. */
  record JsonRows() implements Output {}

  /** Each bin as a JSON object with its rows, as it closes. */
  record JsonBins() implements Output {}

  /** Each distinct bin once, at the end. */
  record CutList() implements Output {}

  /**
   * Nothing: the command has a listener of its own, and writes its job's result.
   *
   * @param fewPatterns whether it is worth a search to make the bins alike
   */
  record Returned(boolean fewPatterns) implements Output {}

  /** The totals, as one JSON object. */
  record Summary() implements Output {}

  /** The totals of every algorithm, as a table or as one JSON object. */
  record AllAlgorithms(boolean json) implements Output {}

  /** Whether it tells which items share a bin. */
  default boolean showsBins() {
    return !(this instanceof Summary || this instanceof AllAlgorithms);
  }

  /** Whether it is a line for each row, in the order of the input. */
  default boolean showsRows() {
    return this instanceof CsvRows || this instanceof JsonRows;
  }

  /** The extension that a file of it would have. */
  default String extension() {
    if (this instanceof AllAlgorithms all) {
      return all.json ? "json" : "txt";
    }
    return this instanceof CsvRows
        ? "csv"
        : this instanceof CutList ? "txt" : this instanceof Summary ? "json" : "jsonl";
  }
}

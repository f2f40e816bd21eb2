package io.packlab.pack.write;

import io.packlab.output.Table;
import io.packlab.pack.order.SolveMethod.Detail;
import io.packlab.pack.totals.PackTotals;
import java.io.IOException;
import java.util.Optional;

/** What {@code pack} prints. Each form opens its own printer, so none can be forgotten. */
public enum Output {
  /** Each row as it came, and a last column with its bin. No cell is a formula. */
  CSV("csv", Detail.PATTERNS, Holds.ROWS_IN_ORDER) {
    @Override
    Printer printer(ResultWriter to) {
      return to.streaming(new RowWriter(to.input).csv(to.sourceName, to.out, false, to.notes));
    }
  },

  /** The same, with every cell as it came. */
  RAW_CSV("csv", Detail.PATTERNS, Holds.ROWS_IN_ORDER) {
    @Override
    Printer printer(ResultWriter to) {
      return to.streaming(new RowWriter(to.input).csv(to.sourceName, to.out, true, to.notes));
    }
  },

  /** Each row as a JSON object, with its bin. */
  JSONL("jsonl", Detail.PATTERNS, Holds.ROWS_IN_ORDER) {
    @Override
    Printer printer(ResultWriter to) {
      return to.streaming(new RowWriter(to.input).jsonl(to.out));
    }
  },

  /** Each bin as a JSON object with its rows, as it closes. */
  GROUPED("jsonl", Detail.CLOSING_ORDER, Holds.OPEN_BINS) {
    @Override
    Printer printer(ResultWriter to) {
      return to.streaming(new RowWriter(to.input).grouped(to.out));
    }
  },

  /** Each distinct bin once, at the end. */
  PATTERNS("txt", Detail.CLOSING_ORDER, Holds.DISTINCT_BINS) {
    @Override
    Printer printer(ResultWriter to) {
      return to.cutList();
    }
  },

  /** The totals, as one JSON object. */
  SUMMARY("json", Detail.TOTALS, Holds.NOTHING) {
    @Override
    Printer printer(ResultWriter to) {
      return to.summary();
    }
  };

  /** What a form keeps in memory until it can be written. */
  public enum Holds {
    NOTHING(""),
    ROWS_IN_ORDER(""),
    OPEN_BINS("grouped output holds the rows of the open bins"),
    DISTINCT_BINS("each distinct bin is held");

    /** Why it may fill the heap, or the empty text if it cannot. */
    public final String burden;

    Holds(String burden) {
      this.burden = burden;
    }
  }

  /** Writes one form. */
  interface Printer {
    /** Is told of the items and the bins as they become known. */
    Optional<PlacementListener> listener();

    /** Writes what it holds of the bins so far. */
    void bins() throws IOException;

    /** Follows the bins, once the input has ended. */
    void stock(Table shoppingList) throws IOException;

    void totals(PackTotals totals) throws IOException;
  }

  /** That of a file of it. */
  public final String extension;

  /** What it needs to know of the bins. */
  public final Detail detail;

  public final Holds holds;

  Output(String extension, Detail detail, Holds holds) {
    this.extension = extension;
    this.detail = detail;
    this.holds = holds;
  }

  abstract Printer printer(ResultWriter to);

  /** Whether it tells which items share a bin. */
  public boolean showsBins() {
    return detail.includes(Detail.CONTENTS);
  }
}

package io.packlab.pack;

import io.packlab.input.items.SizeStream;
import java.io.Writer;

/** The ways to write rows with their bins. */
public enum RowFormat {
  /** Each row as it came, and a last column with its bin. */
  CSV,
  /** Each row as a JSON object, with its bin. */
  JSONL,
  /** Each bin as a JSON object with its rows, as it closes. */
  GROUPED,
  /** Each distinct bin once, at the end; see {@link PatternCounter}. */
  PATTERNS;

  public PlacementListener open(String source, SizeStream items, Writer out, boolean raw) {
    RowWriter rows = new RowWriter(items);
    return switch (this) {
      case CSV -> rows.csv(source, out, raw);
      case JSONL -> rows.jsonl(out);
      case GROUPED -> rows.grouped(out);
      case PATTERNS -> throw new IllegalStateException("patterns are not rows");
    };
  }
}

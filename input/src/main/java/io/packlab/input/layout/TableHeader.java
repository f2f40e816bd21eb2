package io.packlab.input.layout;

import java.util.List;

/**
 * The top of a table.
 *
 * @param line where the header is, or 0 if there is none
 * @param firstRow the line on which the rows start; all above it but the header are titles
 * @param names of the columns
 * @param named how many of those the table itself has. The rest are for rows that run on past them.
 */
public record TableHeader(long line, long firstRow, List<String> names, int named) {
  static TableHeader fixed(List<String> names) {
    return new TableHeader(0, 0, names, names.size());
  }
}

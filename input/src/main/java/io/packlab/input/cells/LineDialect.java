package io.packlab.input.cells;

import io.packlab.input.ReadContext;
import io.packlab.input.cells.Cells.Form;
import io.packlab.input.quantity.WhiteSpace;
import io.packlab.input.text.Lines;
import io.packlab.input.text.Text;
import java.util.List;

/** A dialect in which each line is one record. */
public interface LineDialect extends Dialect {
  /** Splits a line that is not blank. */
  Cells split(long number, String line);

  @Override
  default Records open(ReadContext reading, Text text) {
    return open(text.lines());
  }

  default Records open(Lines lines) {
    return () -> {
      String line = lines.next();
      if (line == null) {
        return null;
      }
      String stripped = WhiteSpace.strip(line);
      if (stripped.isEmpty() || isRule(stripped)) {
        return Cells.of(lines.number(), List.of(stripped), Form.ASIDE);
      }
      Cells cells = split(lines.number(), line);
      return Lines.isComment(stripped) ? Cells.of(cells.line(), cells.text(), Form.COMMENT) : cells;
    };
  }

  /** Whether a stripped line only draws the table. One dash, or two, may be a missing value. */
  static boolean isRule(String line) {
    int strokes = 0;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      boolean stroke = c == '-' || c == '=' || c == '_' || (c >= '\u2500' && c <= '\u257f');
      if (!stroke && (c > '|' || " \t+|:`".indexOf(c) < 0)) {
        return false;
      }
      strokes += stroke || c == '`' || c == '|' ? 1 : 0;
    }
    return strokes >= 3;
  }
}

package io.packlab.input.xlsx;

import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.cells.Dialect;
import io.packlab.input.cells.Records;
import io.packlab.input.quantity.Numerals.Mark;
import io.packlab.input.text.Text;
import java.io.IOException;
import javax.xml.stream.XMLStreamException;

/** One sheet of a workbook. Its rows are the lines. */
public record Sheet(Workbook book, String name, String part, boolean visible) implements Dialect {
  @Override
  public String phrase() {
    return "xlsx, sheet " + Messages.quote(name);
  }

  @Override
  public Mark mark() {
    return Mark.LIKELY_POINT;
  }

  @Override
  public String delimiter() {
    return ",";
  }

  /** The sheet comes from its workbook, and not from the text. */
  @Override
  public Records open(ReadContext reading, Text text) {
    return rows(reading);
  }

  public Records rows(ReadContext reading) {
    try {
      MergedCells merged = new MergedCells();
      if (reading.columns().key().isPresent()) {
        merged.read(book.part(part));
      }
      return new SheetRows(reading, book, book.part(part), merged);
    } catch (IOException | XMLStreamException e) {
      throw Workbook.damaged(reading, e);
    }
  }
}

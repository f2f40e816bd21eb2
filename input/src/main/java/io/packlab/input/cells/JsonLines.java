package io.packlab.input.cells;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.quantity.Numerals.Mark;
import io.packlab.input.quantity.WhiteSpace;
import io.packlab.input.text.Text;
import java.util.List;

/**
 * One JSON value on each line.
 *
 * @param columns the keys of the first objects
 */
public record JsonLines(List<String> columns) implements Dialect {
  @Override
  public String phrase() {
    return "JSON Lines";
  }

  @Override
  public Build build() {
    return Build.KEYED;
  }

  @Override
  public Mark mark() {
    return Mark.LIKELY_POINT;
  }

  @Override
  public boolean hasTotals() {
    return false;
  }

  @Override
  public Records open(ReadContext reading, Text text) {
    Records lines = new WholeLines().open(text.longLines(reading));
    return () -> {
      Cells line = lines.next();
      if (line == null || !line.isRow()) {
        return line;
      }
      try (JsonParser parser = JsonValues.FACTORY.createParser(WhiteSpace.strip(line.cell(0)))) {
        parser.nextToken();
        Object value = JsonValues.read(parser);
        if (parser.nextToken() != null) {
          throw new JsonParseException(parser, "more follows it");
        }
        return JsonValues.cells(
            reading, line.line(), 0, JsonValues.asObject(value, "size"), columns);
      } catch (JsonProcessingException | NumberFormatException e) {
        throw reading.fault(
            line.line(),
            JsonValues.problem(e, Messages.quote(line.cell(0)) + " is not one whole JSON object"));
      }
    };
  }
}

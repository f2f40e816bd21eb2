package io.packlab.input.cells;

import io.packlab.input.ReadContext;
import io.packlab.input.quantity.Numerals.Mark;
import io.packlab.input.text.Text;
import java.util.List;
import java.util.Optional;

/** The test cases of a JUnit XML report, with their times in seconds. */
public record JUnitReport() implements Dialect {
  @Override
  public String phrase() {
    return "a JUnit report";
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
  public List<String> columns() {
    return List.of("time", "classname", "name", "file");
  }

  @Override
  public Optional<String> unitOfFirstColumn() {
    return Optional.of("s");
  }

  @Override
  public boolean hasTotals() {
    return false;
  }

  @Override
  public Records open(ReadContext reading, Text text) {
    JUnitTags tags = tags(reading, text);
    return () -> {
      for (JUnitTags.Tag tag; (tag = tags.next()) != null; ) {
        if (tag.kind() == JUnitTags.Kind.CASE) {
          return Cells.of(
              tag.line(),
              List.of(
                  tag.time(),
                  tag.classname(),
                  tag.name(),
                  tag.file().isEmpty() ? tag.suiteFile() : tag.file()),
              Cells.Form.RECORD);
        }
      }
      return null;
    };
  }

  public JUnitTags tags(ReadContext reading, Text text) {
    return new JUnitTags(reading, text);
  }
}

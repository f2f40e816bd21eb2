package io.packlab.input.cells;

import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.quantity.Numerals.Mark;
import io.packlab.input.text.Text;
import io.packlab.input.text.Xml;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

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
    return new Records() {
      private @Nullable Xml xml;

      @Override
      public @Nullable Cells next() throws IOException {
        try {
          xml = xml == null ? new Xml(text.reader(false)) : xml;
          return testCase(xml);
        } catch (XMLStreamException e) {
          if (e.getNestedException() instanceof IOException unreadable) {
            throw unreadable;
          }
          if (text.isPartial()) {
            return null;
          }
          throw reading.fault(
              e.getLocation() == null ? 1 : e.getLocation().getLineNumber(),
              "is not one well-formed XML document: "
                  + Messages.of(e).replaceFirst("(?s).*Message: ", ""));
        }
      }
    };
  }

  private @Nullable Cells testCase(Xml xml) throws XMLStreamException {
    while (xml.nextIn("")) {
      if (xml.is("testcase")) {
        List<String> cells = new ArrayList<>();
        columns().forEach(name -> cells.add(xml.attribute(name)));
        return Cells.of(xml.line(), cells, Cells.Form.RECORD);
      }
    }
    return null;
  }
}

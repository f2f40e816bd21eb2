package io.packlab.input.cells;

import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.text.Text;
import io.packlab.input.text.Xml;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Goes through the suites and cases of a JUnit XML report, and holds none of them. */
public final class JUnitTags {
  /** What a tag is. */
  public enum Kind {
    SUITE,
    CASE,
    SUITE_END
  }

  /**
   * A suite or a case. Its attributes are empty where it has none.
   *
   * @param suiteFile the file of the nearest suite around it that has one. Failing that, it is that
   *     of an empty suite before it, where Mocha and Cypress put it.
   */
  public record Tag(
      Kind kind,
      long line,
      String time,
      String name,
      String classname,
      String file,
      String suiteFile) {}

  private final ReadContext reading;
  private final Text text;
  private final Deque<String> suiteFiles = new ArrayDeque<>();
  private String latestFile = "";
  private boolean emptySuite;
  private @Nullable Xml xml;

  JUnitTags(ReadContext reading, Text text) {
    this.reading = reading;
    this.text = text;
  }

  public @Nullable Tag next() throws IOException {
    try {
      xml = xml == null ? new Xml(text.reader(false)) : xml;
      while (xml.nextTag()) {
        if (xml.is("testsuite")) {
          return xml.isStart() ? startSuite(xml) : endSuite(xml);
        }
        if (xml.is("testcase") && xml.isStart()) {
          emptySuite = false;
          return tag(Kind.CASE, xml);
        }
      }
      return null;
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

  private Tag startSuite(Xml at) {
    String own = at.attribute("file").isEmpty() ? at.attribute("filepath") : at.attribute("file");
    latestFile = own.isEmpty() ? latestFile : "";
    suiteFiles.push(own.isEmpty() ? suiteFile() : own);
    emptySuite = true;
    return tag(Kind.SUITE, at);
  }

  private Tag endSuite(Xml at) {
    String file = suiteFiles.pop();
    latestFile = emptySuite ? file : latestFile;
    emptySuite = false;
    return new Tag(Kind.SUITE_END, at.line(), "", "", "", "", file);
  }

  private String suiteFile() {
    return suiteFiles.isEmpty() || suiteFiles.element().isEmpty()
        ? latestFile
        : suiteFiles.element();
  }

  private Tag tag(Kind kind, Xml at) {
    return new Tag(
        kind,
        at.line(),
        at.attribute("time"),
        at.attribute("name"),
        at.attribute("classname"),
        at.attribute("file"),
        suiteFile());
  }
}

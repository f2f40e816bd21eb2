package io.packlab.input.xlsx;

import io.packlab.input.text.TextReader;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** A cursor over one part of a workbook. Names are matched without their namespace. */
final class Xml {
  static final int LONGEST_CELL = TextReader.LONGEST_LINE;

  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** A stated limit was passed. */
  static final class OverLimit extends XMLStreamException {
    private static final long serialVersionUID = 1;

    OverLimit(String message) {
      super(message);
    }
  }

  private final XMLStreamReader reader;

  Xml(InputStream part) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    // With no DTD the only entities are the likes of &amp;, which JDK 24 counts towards a low
    // limit.
    for (String limit : List.of("totalEntitySizeLimit", "maxGeneralEntitySizeLimit")) {
      factory.setProperty("http://www.oracle.com/xml/jaxp/properties/" + limit, "0");
    }
    reader = factory.createXMLStreamReader(part);
  }

  /** Moves to the next element that starts before {@code parent} ends, at any depth. */
  boolean nextIn(String parent) throws XMLStreamException {
    while (reader.hasNext()) {
      int event = reader.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
      if (event == XMLStreamConstants.END_ELEMENT && is(parent)) {
        return false;
      }
    }
    return false;
  }

  boolean is(String name) {
    return reader.getLocalName().equals(name);
  }

  /** Returns an attribute of this element, or "" if it has none. */
  String attribute(String name) {
    String value = reader.getAttributeValue(null, name);
    return value == null ? "" : value;
  }

  boolean flag(String name) {
    return attribute(name).equals("1") || attribute(name).equals("true");
  }

  /** Reads the text of this element, which has no children. */
  String text() throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    append(text);
    return text.toString();
  }

  /** Reads a string that may be made of runs, without its phonetic guide. */
  String string(String element) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    while (nextIn(element)) {
      if (is("t")) {
        append(text);
      } else if (is("rPh")) {
        while (nextIn("rPh")) {
          text();
        }
      }
    }
    return unescaped(text.toString());
  }

  static String unescaped(String text) {
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        String.valueOf((char) Integer.parseInt(code.group(1), 16))));
  }

  private void append(StringBuilder text) throws XMLStreamException {
    while (reader.next() != XMLStreamConstants.END_ELEMENT) {
      if (reader.isCharacters() || reader.getEventType() == XMLStreamConstants.CDATA) {
        text.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
      }
      if (text.length() > LONGEST_CELL) {
        throw new OverLimit("a cell is longer than the limit of " + LONGEST_CELL + " characters");
      }
    }
  }
}

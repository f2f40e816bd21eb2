package io.packlab.input.text;

import java.io.InputStream;
import java.io.Reader;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** A cursor over XML. It reads no DTD, and so no external entity. Names have no namespace. */
public final class Xml {
  static final int LONGEST_CELL = TextReader.LONGEST_LINE;

  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** A stated limit was passed. */
  public static final class OverLimit extends XMLStreamException {
    private static final long serialVersionUID = 1;

    public OverLimit(String message) {
      super(message);
    }
  }

  private final XMLStreamReader reader;

  public Xml(InputStream bytes) throws XMLStreamException {
    reader = factory().createXMLStreamReader(bytes);
  }

  public Xml(Reader text) throws XMLStreamException {
    reader = factory().createXMLStreamReader(text);
  }

  private static XMLInputFactory factory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    // With no DTD the only entities are the likes of &amp;, which JDK 24 counts towards a low
    // limit.
    for (String limit : List.of("totalEntitySizeLimit", "maxGeneralEntitySizeLimit")) {
      factory.setProperty("http://www.oracle.com/xml/jaxp/properties/" + limit, "0");
    }
    // Captured output may be longer than the heap.
    factory.setProperty("jdk.xml.cdataChunkSize", 1 << 14);
    return factory;
  }

  /** The line on which this start tag ends. */
  public long line() {
    return reader.getLocation().getLineNumber();
  }

  /** Moves to the next element that starts before {@code parent} ends, at any depth. */
  public boolean nextIn(String parent) throws XMLStreamException {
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

  /** Moves to the next tag, whether it starts an element or ends one. Returns false at the end. */
  public boolean nextTag() throws XMLStreamException {
    while (reader.hasNext()) {
      reader.next();
      if (reader.isStartElement() || reader.isEndElement()) {
        return true;
      }
    }
    return false;
  }

  public boolean isStart() {
    return reader.isStartElement();
  }

  public boolean is(String name) {
    return reader.getLocalName().equals(name);
  }

  /** Returns an attribute of this element, or "" if it has none. */
  public String attribute(String name) {
    String value = reader.getAttributeValue(null, name);
    return value == null ? "" : value;
  }

  public boolean flag(String name) {
    return attribute(name).equals("1") || attribute(name).equals("true");
  }

  /** Reads the text of this element, which has no children. */
  public String text() throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    append(text);
    return text.toString();
  }

  /** Reads a string that may be made of runs, without its phonetic guide. */
  public String string(String element) throws XMLStreamException {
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

  public static String unescaped(String text) {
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

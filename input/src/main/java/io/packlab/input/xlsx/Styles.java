package io.packlab.input.xlsx;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/** What each style shows a number as. A date or a time is stored as a number of days. */
final class Styles {
  /** What a number stands for. */
  enum Shown {
    NUMBER,
    DATE,
    TIME
  }

  private final List<Shown> byStyle = new ArrayList<>();

  void read(Xml xml) throws XMLStreamException {
    Map<Integer, Shown> own = new HashMap<>();
    while (xml.nextIn("styleSheet")) {
      if (xml.is("numFmt")) {
        own.putIfAbsent(id(xml), byCode(xml.attribute("formatCode")));
      } else if (xml.is("cellXfs")) {
        while (xml.nextIn("cellXfs")) {
          if (xml.is("xf")) {
            byStyle.add(own.getOrDefault(id(xml), builtIn(id(xml))));
          }
        }
      }
    }
  }

  Shown of(String style) {
    int index = style.isEmpty() ? 0 : Integer.parseInt(style);
    return index < byStyle.size() ? byStyle.get(index) : Shown.NUMBER;
  }

  private static int id(Xml xml) {
    String id = xml.attribute("numFmtId");
    return id.isEmpty() ? 0 : Integer.parseInt(id);
  }

  /** The formats that ECMA-376 numbers, the East Asian ones too. */
  private static Shown builtIn(int id) {
    if ((id >= 18 && id <= 21) || (id >= 32 && id <= 35) || (id >= 45 && id <= 47)) {
      return Shown.TIME;
    }
    boolean date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    return date ? Shown.DATE : Shown.NUMBER;
  }

  private static Shown byCode(String code) {
    String letters =
        code.toLowerCase(Locale.ROOT)
            .replaceAll("\"[^\"]*\"|[\\\\_*].|general|am/pm|\\[(?![hms]+])[^]]*]", "")
            .replaceAll("(?<=s]?)[.,]0+|;.*", "");
    if (letters.matches(".*[0#?].*")) {
      return Shown.NUMBER;
    }
    if (letters.matches(".*[hs\\[].*")
        && !letters.matches(".*(y|mmm).*|.*d.*[/.-].*|.*[/.-].*d.*")) {
      return Shown.TIME;
    }
    return letters.matches(".*[ydm].*") ? Shown.DATE : Shown.NUMBER;
  }
}

package io.packlab.input.xlsx;

import io.packlab.input.quantity.Unit;
import io.packlab.input.text.Xml;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** What each style shows a number as. A date or a time is stored as a number of days. */
final class Styles {
  /** What a number stands for. */
  enum Shown {
    NUMBER,
    DATE,
    TIME
  }

  /** The unit is the one that stands after a number, as in 0.0" m", or is empty. */
  record Format(Shown shown, String unit) {}

  /** A comma after the digits would scale the number, so such a format does not match. */
  private static final Pattern WITH_UNIT =
      Pattern.compile("[#0?,. /]*[#0?]((?:\"[^\"]*\"|\\\\.| )+)(?:_.)?(?:;.*)?");

  private final List<Format> byStyle = new ArrayList<>();

  void read(Xml xml) throws XMLStreamException {
    Map<Integer, Format> own = new HashMap<>();
    while (xml.nextIn("styleSheet")) {
      if (xml.is("numFmt")) {
        String code = xml.attribute("formatCode");
        own.putIfAbsent(id(xml), new Format(byCode(code), unit(code)));
      } else if (xml.is("cellXfs")) {
        while (xml.nextIn("cellXfs")) {
          if (xml.is("xf")) {
            byStyle.add(own.getOrDefault(id(xml), new Format(builtIn(id(xml)), "")));
          }
        }
      }
    }
  }

  Format of(String style) {
    int index = style.isEmpty() ? 0 : Integer.parseInt(style);
    return index < byStyle.size() ? byStyle.get(index) : new Format(Shown.NUMBER, "");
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

  /** A colour or a locale may stand first, in brackets. */
  private static String unit(String code) {
    Matcher suffix =
        WITH_UNIT.matcher(code.replaceFirst("^(\\[[^]<>=]*])+", "").replace("General", "0"));
    String word = suffix.matches() ? suffix.group(1).replaceAll("\\\\(.)|\"", "$1").strip() : "";
    return Unit.named(word).isEmpty() ? "" : word;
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

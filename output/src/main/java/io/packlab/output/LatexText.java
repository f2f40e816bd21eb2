package io.packlab.output;

import io.packlab.input.Messages;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Writes any text in ASCII that pdflatex sets with its default fonts, and no further package. */
final class LatexText {
  private static final Map<Integer, String> SYMBOLS = new HashMap<>();
  private static final Map<Integer, String> ACCENTS = new HashMap<>();

  static {
    "&%$#_{}".chars().forEach(c -> SYMBOLS.put(c, "\\" + (char) c));
    // At the start of a row these would be read as arguments of the line break before it.
    "[]*".chars().forEach(c -> SYMBOLS.put(c, "{" + (char) c + "}"));
    define(
        SYMBOLS,
        "\\%s{}",
        "\\textbackslash ~textasciitilde ^textasciicircum <textless >textgreater |textbar ßss øo ØO"
            + " æae ÆAE œoe ŒOE łl ŁL –textendash —textemdash …dots ‘textquoteleft ’textquoteright"
            + " “textquotedblleft ”textquotedblright §S £pounds");
    define(
        SYMBOLS,
        "$\\%s$",
        "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu µmu νnu"
            + " ξxi πpi ρrho σsigma ςvarsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta"
            + " ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ≤le ≥ge ≠ne ≈approx ±pm ×times ÷div"
            + " ·cdot ∞infty ∈in →to ←gets ∼sim √surd ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil");
    define(SYMBOLS, "$%s$", "\u2212- ²^2 ³^3 ¹^1 °^\\circ ½1/2 ⅓1/3 ¼1/4");
    define(
        ACCENTS,
        "\\%s",
        "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030ar \u030bH \u030cv"
            + " \u0327c");
  }

  private LatexText() {}

  /** A character that those fonts lack is written as its code, as in [U+4E2D]. */
  static String of(String text) {
    StringBuilder out = new StringBuilder();
    Normalizer.normalize(Messages.printable(text).replace("<=", "≤"), Normalizer.Form.NFC)
        .codePoints()
        .forEach(c -> out.append(of(c)));
    return out.toString();
  }

  /** No less than the points that a character takes in small type, give or take a narrow letter. */
  static double width(int c) {
    if (c >= 0x7f) {
      return of(c).startsWith("{[}") ? 40 : 6.7;
    }
    if (" .,:;!'()[]fijl-".indexOf(c) >= 0) {
      return 2.9;
    }
    return Character.isUpperCase(c) || "mw%&#@=<>+".indexOf(c) >= 0
        ? 7.1
        : Character.isDigit(c) ? 4.26 : 4.5;
  }

  private static String of(int c) {
    String known = SYMBOLS.get(c);
    if (known != null || c < 0x7f) {
      return known != null ? known : Character.toString(c);
    }
    String parts = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD);
    String accent =
        parts.length() == 2 && parts.charAt(0) < 0x7f ? ACCENTS.get((int) parts.charAt(1)) : null;
    return accent != null && Character.isLetter(parts.charAt(0))
        ? accent + "{" + parts.charAt(0) + "}"
        : Character.isSpaceChar(c) ? "~" : String.format(Locale.ROOT, "{[}U+%04X{]}", c);
  }

  /** Each word is a character, and then what goes into the form for it. */
  private static void define(Map<Integer, String> into, String form, String words) {
    for (String word : words.split(" ", -1)) {
      into.put((int) word.charAt(0), form.replace("%s", word.substring(1)));
    }
  }
}

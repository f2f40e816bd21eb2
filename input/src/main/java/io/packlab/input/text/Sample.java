package io.packlab.input.text;

import io.packlab.input.ReadContext;
import io.packlab.input.quantity.WhiteSpace;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The start of a text: all that detection sees. */
public final class Sample implements Text {
  /** How many lines or records detection looks at, blank lines and comments aside. */
  public static final int SIZE = 1000;

  private static final int BUFFER = 8192;
  private static final int MOST_CHARACTERS = 2 * TextReader.LONGEST_LINE;

  /** A first record that has a digit and ends in a NUL, before any second line of a listing. */
  private static final Pattern NUL_ENDED =
      Pattern.compile("(?=[^\\x00]*\\d)(?![^\\x00]*\\n\\s*\\d)[^\\x00-\\x08\\x0e-\\x1f]++\\x00");

  /** A line that is not blank, as it stands. */
  public record Line(long number, String text) {}

  private final ReadContext reading;
  private final String start;
  private final boolean partial;
  private final boolean nulEnded;
  private final String wholeLines;
  private final List<Line> lines = new ArrayList<>();
  private final List<String> content = new ArrayList<>();

  Sample(ReadContext reading, Reader text, boolean complete) throws IOException {
    this.reading = reading;
    StringBuilder read = new StringBuilder();
    boolean cut = readStart(text, read);
    start = read.toString();
    partial = cut || !complete;
    int nul = start.indexOf(0);
    nulEnded =
        nul >= 0
            && nul < BUFFER
            && NUL_ENDED.matcher(start).lookingAt()
            && (partial || start.endsWith("\0"))
            && count(0) >= count('\n');
    if (nul >= 0 && !nulEnded) {
      throw TextReader.notText(reading, (start.substring(0, nul) + " ").lines().count());
    }
    int end =
        nulEnded
            ? start.lastIndexOf(0)
            : Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r'));
    wholeLines =
        partial && (!cut || start.length() - end <= TextReader.LONGEST_LINE)
            ? start.substring(0, end + 1)
            : start;
    Lines all = lines();
    for (String line; content.size() < SIZE && (line = all.next()) != null; ) {
      String stripped = WhiteSpace.strip(line);
      if (!stripped.isEmpty()) {
        lines.add(new Line(all.number(), line));
        if (!Lines.isComment(stripped)) {
          content.add(stripped);
        }
      }
    }
  }

  /** Its lines that are not blank. */
  public List<Line> filledLines() {
    return lines;
  }

  /** Its lines that are neither blank nor comments, stripped. */
  public List<String> content() {
    return content;
  }

  /**
   * Whether it has more than one line with content, counting one of which it has only the start.
   */
  public boolean hasSeveralLines() {
    return content.size() > 1
        || (content.size() == 1 && !start.substring(wholeLines.length()).isBlank());
  }

  /** Refuses a line that is too long, before any work is spent on it. */
  public void requireShortLines() {
    for (Line line : lines) {
      if (line.text().length() > TextReader.LONGEST_LINE) {
        throw TextReader.tooLong(reading, line.number());
      }
    }
  }

  @Override
  public Reader reader(boolean limitLines) {
    return new StringReader(limitLines ? wholeLines : start);
  }

  @Override
  public Lines lines() {
    return Lines.of(wholeLines, nulEnded);
  }

  @Override
  public Lines longLines(ReadContext reading) {
    return Lines.of(
        partial && wholeLines.indexOf('\n') >= 0
            ? wholeLines.substring(0, wholeLines.lastIndexOf('\n'))
            : wholeLines,
        nulEnded);
  }

  @Override
  public boolean isNulEnded() {
    return nulEnded;
  }

  @Override
  public boolean isPartial() {
    return partial;
  }

  /** Returns whether it stopped before the end. Where it stops depends on the text alone. */
  private static boolean readStart(Reader text, StringBuilder read) throws IOException {
    char[] buffer = new char[BUFFER];
    int ends = 0;
    int most = Lines.LONGEST_RECORD + BUFFER;
    boolean ignored = true;
    char before = '\n';
    for (int count; (count = text.read(buffer)) >= 0; read.append(buffer, 0, count)) {
      for (int i = 0; i < count; before = buffer[i++]) {
        ignored = isEnd(before) ? buffer[i] == '#' || isEnd(buffer[i]) : ignored;
        ends += isEnd(buffer[i]) && !ignored ? 1 : 0;
        most =
            ends == 1 && isEnd(buffer[i]) && !ignored
                ? Math.max(MOST_CHARACTERS, read.length() + i + BUFFER)
                : most;
        // A first line that is longer is read to its end, since it may be one record of JSON.
        if (ends > SIZE || read.length() + i >= most) {
          read.append(buffer, 0, i + 1);
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isEnd(char c) {
    return c == '\n' || c == '\r' || c == 0;
  }

  private long count(int character) {
    return start.chars().filter(c -> c == character).count();
  }
}

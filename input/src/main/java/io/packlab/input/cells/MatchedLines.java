package io.packlab.input.cells;

import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.quantity.WhiteSpace;
import io.packlab.input.text.Lines;
import io.packlab.input.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Lines in which the user's regular expression is found. Its named groups are the columns. */
public record MatchedLines(Pattern pattern, List<String> columns) implements Dialect {
  private static final Pattern GROUP = Pattern.compile("\\(\\?<([a-zA-Z][a-zA-Z0-9]*)>");

  private static final Pattern LEADING_RUN =
      Pattern.compile(
          "((?:\\(\\?<\\w+>|\\(\\?:|\\()*)(\\\\[wdsSWD]|\\.|\\[\\^?(?:[^\\[\\]\\\\]|\\\\.)+])[*+]");

  /** A group that is repeated or referred to. */
  private static final Pattern REPEATED_GROUP = Pattern.compile("\\)[*+{]|\\\\[1-9kG]");

  /**
   * Python's way to name a group works too.
   *
   * @throws IllegalArgumentException with a message that goes after the quoted text
   */
  public static MatchedLines by(String given) {
    String regex = given.replace("(?P<", "(?<");
    Pattern pattern;
    try {
      pattern = Pattern.compile(regex);
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException(
          "is no regular expression: " + e.getDescription() + " at character " + (e.getIndex() + 1),
          e);
    }
    List<String> names =
        GROUP
            .matcher(regex)
            .results()
            .map(group -> group.group(1))
            .filter(name -> isGroup(name, regex))
            .distinct()
            .toList();
    if (!names.contains("size")) {
      throw new IllegalArgumentException("needs a group named size, as in (?<size>\\d+)");
    }
    return new MatchedLines(pattern, names);
  }

  @Override
  public String phrase() {
    return "lines that match the pattern";
  }

  @Override
  public Build build() {
    return Build.KEYED;
  }

  @Override
  public boolean hasTotals() {
    return false;
  }

  @Override
  public Records open(ReadContext reading, Text text) {
    Lines lines = text.lines();
    Pattern searched = fromRunStarts();
    return () -> {
      String line = lines.next();
      if (line == null) {
        return null;
      }
      Matcher found = searched.matcher(new CountedReads(line));
      try {
        if (WhiteSpace.isBlank(line) || !found.find()) {
          return Cells.of(lines.number(), List.of(WhiteSpace.strip(line)), Cells.Form.ASIDE);
        }
      } catch (CountedReads.TooMany e) {
        throw reading.fault(
            lines.number(),
            "the pattern takes too long on this line of "
                + Messages.count(line.length(), "character")
                + "; start it with ^ or with fixed text, and repeat with ++ in place of +");
      } catch (StackOverflowError e) {
        throw reading.fault(
            lines.number(), "the line is too long for the pattern; repeat [ab] in place of (a|b)");
      }
      List<String> cells = new ArrayList<>();
      columns.forEach(name -> cells.add(Objects.requireNonNullElse(found.group(name), "")));
      return Cells.of(lines.number(), cells, Cells.Form.RECORD);
    };
  }

  /**
   * A pattern that starts with a run, such as {@code \w+}, would be tried again at each character
   * of a long one. It can match there only if it matches at the run's start, so it is tried only at
   * that.
   */
  private Pattern fromRunStarts() {
    Matcher run = LEADING_RUN.matcher(pattern.pattern());
    return run.lookingAt() && !REPEATED_GROUP.matcher(pattern.pattern()).find()
        ? Pattern.compile(
            run.group(1) + "(?<!" + run.group(2) + ")" + pattern.pattern().substring(run.start(2)))
        : pattern;
  }

  /** What looks like a group may be quoted. A matcher tells only once it has matched something. */
  private static boolean isGroup(String name, String regex) {
    Matcher empty = Pattern.compile("|" + regex).matcher("");
    try {
      return empty.matches() && empty.start(name) < 0;
    } catch (IllegalArgumentException noSuchGroup) {
      return false;
    }
  }
}

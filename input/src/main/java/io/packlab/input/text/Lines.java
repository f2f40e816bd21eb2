package io.packlab.input.text;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** The lines of a text, with their numbers. A line is returned as soon as its end has arrived. */
public final class Lines {
  private final Reader text;
  private final boolean nulEnded;
  private final char[] buffer = new char[1 << 14];
  private int position;
  private int limit;
  private boolean afterReturn;
  private long number;

  /** With {@code nulEnded}, only a NUL ends a line, as in the output of {@code du -0}. */
  Lines(Reader text, boolean nulEnded) {
    this.text = text;
    this.nulEnded = nulEnded;
  }

  /** Whether a stripped line is a comment. */
  public static boolean isComment(String stripped) {
    return stripped.startsWith("# ") || stripped.equals("#");
  }

  /** Returns the next line, blank or not, or null at the end. */
  public @Nullable String next() throws IOException {
    StringBuilder start = null;
    while (position < limit || fill()) {
      if (afterReturn && buffer[position] == '\n') {
        position++;
      }
      afterReturn = false;
      int from = position;
      int end = end(from);
      position = Math.min(end + 1, limit);
      if (end < limit) {
        afterReturn = buffer[end] == '\r';
        number++;
        return start == null
            ? new String(buffer, from, end - from)
            : start.append(buffer, from, end - from).toString();
      }
      start = (start == null ? new StringBuilder() : start).append(buffer, from, end - from);
    }
    if (start == null || start.isEmpty()) {
      return null;
    }
    number++;
    return start.toString();
  }

  public long number() {
    return number;
  }

  private int end(int from) {
    for (int i = from; i < limit; i++) {
      char c = buffer[i];
      if (c <= '\r' && (nulEnded ? c == 0 : c == '\n' || c == '\r')) {
        return i;
      }
    }
    return limit;
  }

  private boolean fill() throws IOException {
    position = 0;
    limit = Math.max(0, text.read(buffer));
    return limit > 0;
  }
}

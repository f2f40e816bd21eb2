package io.packlab.input.text;

import java.io.IOException;
import java.io.Reader;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The lines of a text, with their numbers. A line is returned as soon as its end has arrived. */
public final class Lines {
  /** The longest line of JSON, which may hold the token ids of a long context. */
  public static final int LONGEST_RECORD = 8_000_000;

  private final Reader text;
  private final boolean nulEnded;
  private final LongConsumer onTooLong;
  private final char[] buffer = new char[1 << 13];
  private String chunk = "";
  private boolean hasReturn;
  private int position;
  private int limit;
  private boolean afterReturn;
  private long number;

  /** With {@code nulEnded}, only a NUL ends a line, as in the output of {@code du -0}. */
  Lines(Reader text, boolean nulEnded, LongConsumer onTooLong) {
    this.onTooLong = onTooLong;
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
      if (afterReturn && chunk.charAt(position) == '\n') {
        position++;
      }
      afterReturn = false;
      int from = position;
      int end = end(from);
      position = Math.min(end + 1, limit);
      if (end < limit) {
        afterReturn = chunk.charAt(end) == '\r';
        number++;
        return start == null
            ? chunk.substring(from, end)
            : start.append(chunk, from, end).toString();
      }
      start = (start == null ? new StringBuilder() : start).append(chunk, from, end);
      if (start.length() > LONGEST_RECORD) {
        onTooLong.accept(number + 1);
      }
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
    int end = chunk.indexOf(nulEnded ? 0 : '\n', from);
    int early = hasReturn ? chunk.indexOf('\r', from) : -1;
    end = end < 0 ? limit : end;
    return early >= 0 && early < end ? early : end;
  }

  private boolean fill() throws IOException {
    position = 0;
    limit = Math.max(0, text.read(buffer));
    chunk = new String(buffer, 0, limit);
    hasReturn = !nulEnded && chunk.indexOf('\r') >= 0;
    return limit > 0;
  }
}

package io.packlab.input.text;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The lines of a text, with their numbers. A line is returned as soon as its end has arrived. */
public final class Lines {
  /** The longest line of JSON, which may hold the token ids of a long context. */
  public static final int LONGEST_RECORD = 8_000_000;

  /** Gives the next part of a text, which is empty at its end. */
  interface Chunks {
    String next() throws IOException;
  }

  private final Chunks text;
  private final boolean nulEnded;
  private final LongConsumer onTooLong;

  private String chunk = "";

  /** Where the next CR of the chunk was last found, or -1 if there is no other. */
  private int nextReturn;

  /** The same for the next LF or NUL, with the chunk's length for none. */
  private int nextEnd;

  private int position;
  private boolean afterReturn;
  private long number;

  /** With {@code nulEnded}, only a NUL ends a line, as in the output of {@code du -0}. */
  Lines(Chunks text, boolean nulEnded, LongConsumer onTooLong) {
    this.onTooLong = onTooLong;
    this.text = text;
    this.nulEnded = nulEnded;
  }

  static Lines of(String whole, boolean nulEnded) {
    Iterator<String> chunks = List.of(whole).iterator();
    return new Lines(() -> chunks.hasNext() ? chunks.next() : "", nulEnded, line -> {});
  }

  /** Whether a stripped line is a comment. */
  public static boolean isComment(String stripped) {
    return stripped.startsWith("# ") || stripped.equals("#");
  }

  /** Returns the next line, blank or not, or null at the end. */
  public @Nullable String next() throws IOException {
    StringBuilder start = null;
    while (position < chunk.length() || fill()) {
      if (afterReturn && chunk.charAt(position) == '\n') {
        position++;
      }
      afterReturn = false;
      int from = position;
      int end = end(from);
      position = Math.min(end + 1, chunk.length());
      if (end < chunk.length()) {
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
    if (nextReturn >= 0 && nextReturn < from) {
      nextReturn = chunk.indexOf('\r', from);
    }
    if (nextEnd < from) {
      int found = chunk.indexOf(nulEnded ? 0 : '\n', from);
      nextEnd = found < 0 ? chunk.length() : found;
    }
    return nextReturn >= 0 ? Math.min(nextReturn, nextEnd) : nextEnd;
  }

  private boolean fill() throws IOException {
    position = 0;
    chunk = text.next();
    nextEnd = -1;
    nextReturn = nulEnded ? -1 : chunk.indexOf('\r');
    return !chunk.isEmpty();
  }
}

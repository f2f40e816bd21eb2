package io.packlab.input;

import static java.util.stream.Collectors.joining;

import io.packlab.input.text.RawBytes;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToLongFunction;

/** Pieces of messages to the user. */
public final class Messages {
  private static final int MOST_QUOTED = 60;

  private Messages() {}

  /** Quotes a user's text, cut short and with nothing a terminal would act on. */
  public static String quote(String text) {
    return '"'
        + printable(text.length() > MOST_QUOTED ? text.substring(0, MOST_QUOTED) + "..." : text)
        + '"';
  }

  public static String printable(String text) {
    return RawBytes.escaped(text, "\\x%2$02x").replaceAll("\\p{Cc}", " ");
  }

  /** Says that a name is unknown, and suggests the nearest known one or lists them. */
  public static String unknown(String kind, String name, Collection<String> known) {
    String lower = name.toLowerCase(Locale.ROOT);
    ToLongFunction<String> distance = other -> distance(lower, other.toLowerCase(Locale.ROOT));
    String advice =
        known.stream()
            .min(Comparator.comparingLong(distance))
            .filter(nearest -> distance.applyAsLong(nearest) <= Math.max(1, name.length() / 3))
            .map(nearest -> "did you mean " + quote(nearest) + "?")
            .orElseGet(
                () ->
                    known.isEmpty()
                        ? "remove it"
                        : "use one of: "
                            + printable(known.stream().limit(40).collect(joining(", "))));
    return "unknown " + kind + " " + quote(name) + "; " + advice;
  }

  /** The cause of a failed file operation. The message of these exceptions is only the path. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    return e instanceof FileSystemException f && f.getReason() != null ? f.getReason() : of(e);
  }

  public static String of(Throwable e) {
    return e.getMessage() == null ? e.toString() : e.getMessage();
  }

  public static String count(long n, String noun) {
    // A Formatter takes some milliseconds to load.
    StringBuilder digits = new StringBuilder(Long.toString(n));
    for (int at = digits.length() - 3; at > (n < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits + " " + noun + (n == 1 ? "" : "s");
  }

  /** Edit distance, where swapping two neighbours is one edit. */
  private static int distance(String a, String b) {
    if (Math.max(a.length(), b.length()) > 100) {
      return Integer.MAX_VALUE;
    }
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        d[i][j] =
            Math.min(
                Math.min(d[i - 1][j], d[i][j - 1]) + 1,
                d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}

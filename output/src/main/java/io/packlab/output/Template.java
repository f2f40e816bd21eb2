package io.packlab.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text resources with {@code @@name@@} holes. */
public final class Template {
  private static final Pattern HOLE = Pattern.compile("@@(\\w+)@@");

  private Template() {}

  public static String read(Class<?> beside, String name) {
    try (InputStream in = requireNonNull(beside.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Fills the holes in one pass, so a value is never taken for a hole. */
  public static String fill(Class<?> beside, String name, Map<String, String> values) {
    return HOLE.matcher(read(beside, name))
        .replaceAll(hole -> Matcher.quoteReplacement(requireNonNull(values.get(hole.group(1)))));
  }
}

package io.packlab.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/**
 * Carries bytes that are not UTF-8 through text, so that a file's name comes out as it went in.
 * Such a byte is a lone surrogate, as in Python's surrogateescape.
 */
public final class RawBytes {
  private static final int BASE = 0xdc00;

  private RawBytes() {}

  static char of(byte raw) {
    return (char) (BASE + (raw & 0xff));
  }

  /** Whether a character stands for a byte, unless it is the second of a pair. */
  public static boolean isRaw(int c) {
    return c >= BASE + 0x80 && c <= BASE + 0xff;
  }

  public static byte[] encode(String text) {
    // The JDK writes a question mark for a lone surrogate.
    byte[] plain = text.getBytes(UTF_8);
    if (new String(plain, UTF_8).equals(text)) {
      return plain;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    text.codePoints()
        .forEach(
            c ->
                bytes.writeBytes(
                    isRaw(c) ? new byte[] {(byte) c} : Character.toString(c).getBytes(UTF_8)));
    return bytes.toByteArray();
  }

  public static String decode(byte[] bytes) {
    String plain = new String(bytes, UTF_8);
    if (plain.indexOf('\ufffd') < 0) {
      return plain;
    }
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    for (CharsetDecoder decoder = UTF_8.newDecoder(); decoder.decode(in, text, true).isError(); ) {
      text.put(of(in.get()));
    }
    return text.flip().toString();
  }

  /** Writes each raw byte by a format, which is given the character and the byte. */
  public static String escaped(String text, String format) {
    return text.chars().noneMatch(RawBytes::isRaw)
        ? text
        : text.codePoints()
            .mapToObj(c -> isRaw(c) ? String.format(format, c, c - BASE) : Character.toString(c))
            .collect(joining());
  }
}

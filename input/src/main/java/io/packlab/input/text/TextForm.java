package io.packlab.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.packlab.input.ReadContext;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Optional;

/**
 * How a text was saved, so that it can be saved in the same way again.
 *
 * @param marked whether it starts with a byte-order mark
 */
public record TextForm(Charset charset, boolean marked, String lineEnd) {
  /** The form of a new file. */
  public static TextForm of(Optional<Charset> encoding) {
    return new TextForm(encoding.orElse(UTF_8), false, "\n");
  }

  /** The form of a text that is held whole. */
  public static TextForm of(ReadContext reading, SourceBytes content) throws IOException {
    byte[] bytes = content.bytes().readAllBytes();
    Charset charset = TextReader.charsetOf(reading, content.head());
    if (reading.options().encoding().isEmpty() && !isValid(bytes, charset)) {
      charset = TextReader.legacyCharset();
    }
    String text = new String(bytes, charset);
    return new TextForm(charset, text.startsWith("\ufeff"), text.contains("\r\n") ? "\r\n" : "\n");
  }

  private static boolean isValid(byte[] bytes, Charset charset) {
    try {
      charset.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}

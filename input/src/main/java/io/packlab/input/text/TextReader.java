package io.packlab.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.packlab.input.InputException;
import io.packlab.input.ReadContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Set;

/**
 * Decodes text as people save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and
 * Windows-1252 for bytes that are not UTF-8. It returns what has arrived without waiting for more.
 */
public final class TextReader extends Reader {
  public static final int LONGEST_LINE = 1_000_000;

  /** What a text may have, which is otherwise a fault. */
  enum Allow {
    LONG_LINES,
    NUL,
    /** Bytes that are not UTF-8, which are kept as they are. */
    RAW,
    /** Part of a character at the end, because the bytes are only the start of the input. */
    CUT
  }

  private final ReadContext reading;
  private final InputStream in;
  private final CharsetDecoder decoder;
  private final Set<Allow> allowed;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 15).flip();
  private final CharBuffer chars = CharBuffer.allocate(1 << 15);
  private String chunk = "";
  private int position;
  private boolean started;
  private boolean ended;
  private long line = 1;
  private long column;

  /** The head is the first bytes, in hex. */
  TextReader(ReadContext reading, InputStream in, String head, Set<Allow> allowed) {
    this.reading = reading;
    this.in = in;
    this.allowed = allowed;
    this.decoder = charsetOf(reading, head).newDecoder();
  }

  static Charset charsetOf(ReadContext reading, String head) {
    return reading.options().encoding().orElse(Charset.forName(encodingOf(head)));
  }

  /** That of bytes which are not UTF-8. */
  static Charset legacyCharset() {
    return Charset.forName("windows-1252");
  }

  static InputException notText(ReadContext reading, long line) {
    return reading.fault(
        line, "holds a NUL byte, so it is not text; give a text, gzip or xlsx file");
  }

  static InputException tooLong(ReadContext reading, long line) {
    return reading.fault(
        line, "the line is longer than the limit of " + LONGEST_LINE + " characters");
  }

  private static String encodingOf(String head) {
    if (head.startsWith("fffe0000")) {
      return "UTF-32LE";
    }
    if (head.startsWith("0000feff")) {
      return "UTF-32BE";
    }
    if (head.startsWith("feff") || head.startsWith("00")) {
      return "UTF-16BE";
    }
    return head.startsWith("fffe") || head.startsWith("00", 2) ? "UTF-16LE" : "UTF-8";
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (position == chunk.length()) {
      chunk = nextChunk();
      position = 0;
    }
    int count = Math.min(length, chunk.length() - position);
    chunk.getChars(position, position + count, buffer, offset);
    position += count;
    return chunk.isEmpty() ? -1 : count;
  }

  /**
   * Returns the text that has arrived, which is empty only at the end. Use this or {@link #read}.
   */
  String nextChunk() throws IOException {
    String text = "";
    while (text.isEmpty() && !ended) {
      bytes.compact();
      int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
      ended = count < 0;
      bytes.position(bytes.position() + Math.max(0, count)).flip();
      text = wellFormedUtf8();
      text = bytes.hasRemaining() ? text.concat(decodeRest()) : text;
      if (!started && !text.isEmpty()) {
        started = true;
        text = text.charAt(0) == '\ufeff' ? text.substring(1) : text;
      }
    }
    return text;
  }

  /**
   * Takes the bytes up to the last ASCII one, if they are sound. A String decodes them in one pass,
   * where a decoder would widen them to chars first.
   */
  private String wellFormedUtf8() {
    int end = decoder.charset().equals(UTF_8) ? bytes.limit() : 0;
    while (end > 0 && bytes.get(end - 1) < 0) {
      end--;
    }
    String text = new String(bytes.array(), 0, end, UTF_8);
    if (text.indexOf('\ufffd') >= 0) {
      return "";
    }
    bytes.position(end);
    inspect(text);
    return text;
  }

  private String decodeRest() {
    chars.clear();
    while (true) {
      int from = chars.position();
      CoderResult result = decoder.decode(bytes, chars, ended && !allowed.contains(Allow.CUT));
      inspect(new String(chars.array(), from, chars.position() - from));
      if (!result.isError()) {
        return chars.flip().toString();
      }
      chars.put(legacyCharacter());
      column++;
    }
  }

  private String legacyCharacter() {
    if (decoder.charset().equals(UTF_8)
        && reading.options().encoding().isEmpty()
        && allowed.contains(Allow.RAW)) {
      return String.valueOf(RawBytes.of(bytes.get()));
    }
    String advice = reading.advice("encoding", "NAME");
    if (!decoder.charset().equals(UTF_8) || reading.options().encoding().isPresent()) {
      throw reading.fault(
          line, "is not valid " + decoder.charset() + " text; save it as UTF-8, or give " + advice);
    }
    reading.note(
        "encoding",
        "line "
            + line
            + " is not UTF-8, so read as Windows-1252; for another code page give "
            + advice);
    return new String(new byte[] {bytes.get()}, legacyCharset());
  }

  /** Counts the lines, and refuses a NUL or a line that is too long. */
  private void inspect(String text) {
    int nul = text.indexOf(0);
    char terminator = nul >= 0 && allowed.contains(Allow.NUL) ? 0 : '\n';
    int limit = nul < 0 || terminator == 0 ? text.length() : nul;
    int start = 0;
    for (int end; (end = text.indexOf(terminator, start)) >= 0 && end < limit; start = end + 1) {
      lengthen(end - start);
      line++;
      column = 0;
    }
    if (limit < text.length()) {
      throw notText(reading, line);
    }
    if (text.indexOf('\r', start) >= 0) {
      column = 0;
      start = text.lastIndexOf('\r') + 1;
    }
    lengthen(limit - start);
  }

  private void lengthen(int characters) {
    column += characters;
    if (column > LONGEST_LINE && !allowed.contains(Allow.LONG_LINES)) {
      throw tooLong(reading, line);
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}

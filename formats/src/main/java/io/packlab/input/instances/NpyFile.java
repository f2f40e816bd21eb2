package io.packlab.input.instances;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.packlab.input.Messages;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the file of {@code numpy.save}. */
final class NpyFile {
  private static final String MAGIC = "\u0093NUMPY";

  private NpyFile() {}

  /** A fault is an IllegalArgumentException, with a message that goes after the file's name. */
  static @Nullable Object read(byte[] bytes) {
    if (bytes.length < 12 || !new String(bytes, 0, MAGIC.length(), ISO_8859_1).equals(MAGIC)) {
      throw new IllegalArgumentException("is not a .npy file, as numpy.save writes it");
    }
    ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(8);
    int length = bytes[MAGIC.length()] == 1 ? file.getChar() : file.getInt();
    if (length < 0 || length > file.remaining()) {
      throw new IllegalArgumentException("ends within its header; save it again");
    }
    String header = new String(bytes, file.position(), length, ISO_8859_1);
    file.position(file.position() + length);
    String type = field(header, "descr", "'([^']*)'");
    if (type.equals("|O")) {
      return PlainUnpickler.read(Arrays.copyOfRange(bytes, file.position(), bytes.length));
    }
    int[] shape =
        Pattern.compile("\\d{1,9}")
            .matcher(field(header, "shape", "\\(([\\dL, ]*)\\)"))
            .results()
            .mapToInt(digits -> Integer.parseInt(digits.group()))
            .toArray();
    return NumPyArray.of(
        type, shape, field(header, "fortran_order", "(\\w+)").equals("True"), file);
  }

  private static String field(String header, String name, String value) {
    Matcher found = Pattern.compile("'" + name + "': *" + value).matcher(header);
    if (!found.find()) {
      throw new IllegalArgumentException(
          "is no plain array of numbers: its header is " + Messages.quote(header));
    }
    return found.group(1);
  }
}

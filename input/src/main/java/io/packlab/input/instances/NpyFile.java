package io.packlab.input.instances;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.packlab.input.Messages;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Reads the files of {@code numpy.save} and {@code numpy.savez}. A fault is an
 * IllegalArgumentException, with a message that goes after the file's name.
 */
final class NpyFile {
  private static final String MAGIC = "\u0093NUMPY";
  private static final String ENDING = ".npy";
  private static final int LONGEST_HEADER = 1 << 16;

  /** What the arrays of one file may still take. */
  private int room = InstanceSet.LARGEST_FILE;

  private NpyFile() {}

  /** Returns the array, or a dict of an archive's arrays. */
  static @Nullable Object read(InputStream bytes, boolean zipped) throws IOException {
    return zipped ? new NpyFile().archive(bytes) : new NpyFile().array(bytes, false);
  }

  /** Only a zip file's index, at its end, shows that no array is missing. */
  private Map<String, @Nullable Object> archive(InputStream bytes) throws IOException {
    Path copy = Files.createTempFile("packlab", ".npz");
    try {
      Files.write(copy, InstanceSet.atMost(bytes, InstanceSet.LARGEST_FILE));
      try (ZipFile zip = new ZipFile(copy.toFile())) {
        Map<String, @Nullable Object> arrays = new LinkedHashMap<>();
        for (ZipEntry entry : Collections.list(zip.entries())) {
          String name = entry.getName().replaceFirst(Pattern.quote(ENDING) + "$", "");
          if (arrays.containsKey(name)) {
            throw new IllegalArgumentException("has two arrays named " + Messages.quote(name));
          }
          arrays.put(name, member(zip, entry));
        }
        return arrays;
      }
    } catch (ZipException | EOFException e) {
      throw new IllegalArgumentException(
          "is not a readable .npz file (" + Messages.of(e) + "); save it again", e);
    } finally {
      Files.delete(copy);
    }
  }

  private @Nullable Object member(ZipFile zip, ZipEntry entry) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      Object array = array(in, true);
      if (array != null && in.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException("the checksum of " + entry.getName() + " is wrong");
      }
      return array;
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(Messages.quote(entry.getName()) + " " + Messages.of(e), e);
    }
  }

  /** Among other arrays, one of text or of booleans gives null, since it holds no sizes. */
  private @Nullable Object array(InputStream in, boolean amongOthers) throws IOException {
    String header = header(in);
    String type = field(header, "descr", "'([^']*)'");
    if (amongOthers && type.matches(".[USb]\\d+")) {
      return null;
    }
    if (type.equals("|O")) {
      return PlainUnpickler.read(take(in, room));
    }
    List<BigInteger> shape =
        Pattern.compile("\\d+")
            .matcher(field(header, "shape", "\\(([\\dL, ]*)\\)"))
            .results()
            .map(digits -> new BigInteger(digits.group()))
            .toList();
    BigInteger length =
        shape.stream().reduce(BigInteger.valueOf(NumPyArray.widthOf(type)), BigInteger::multiply);
    if (Stream.concat(shape.stream(), Stream.of(length))
        .anyMatch(each -> each.compareTo(BigInteger.valueOf(room)) > 0)) {
      throw new IllegalArgumentException(
          "announces an array of the shape " + shape + ", and so " + InstanceSet.TOO_LARGE);
    }
    // A byte too many shows a file that is longer than its header says.
    byte[] data = in.readNBytes(length.intValue() + 1);
    room -= data.length;
    return NumPyArray.of(
        type,
        shape.stream().mapToInt(BigInteger::intValue).toArray(),
        field(header, "fortran_order", "(\\w+)").equals("True"),
        ByteBuffer.wrap(data));
  }

  private byte[] take(InputStream in, int most) throws IOException {
    byte[] bytes = InstanceSet.atMost(in, most);
    room -= bytes.length;
    return bytes;
  }

  private static String header(InputStream in) throws IOException {
    byte[] start = in.readNBytes(MAGIC.length() + 2);
    if (start.length < MAGIC.length() + 2 || !new String(start, ISO_8859_1).startsWith(MAGIC)) {
      throw new IllegalArgumentException("is not a .npy file, as numpy.save writes it");
    }
    byte[] digits =
        Arrays.copyOf(
            in.readNBytes(start[MAGIC.length()] == 1 ? Short.BYTES : Integer.BYTES), Long.BYTES);
    long length = ByteBuffer.wrap(digits).order(ByteOrder.LITTLE_ENDIAN).getLong();
    byte[] header = in.readNBytes((int) Math.min(length, LONGEST_HEADER));
    if (header.length < length || length == 0) {
      throw new IllegalArgumentException("ends within its header; save it again");
    }
    return new String(header, ISO_8859_1);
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

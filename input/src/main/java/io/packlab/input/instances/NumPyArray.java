package io.packlab.input.instances;

import io.packlab.input.Messages;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** An array of NumPy's, as nested lists that read its bytes in place. */
final class NumPyArray {
  private static final Pattern TYPE = Pattern.compile("([<>|=]?)([iu][1248]|f[48])");

  private final ByteBuffer data;
  private final String kind;
  private final int width;
  private final int[] shape;
  private final boolean columnMajor;

  private NumPyArray(String type, int[] shape, boolean columnMajor, ByteBuffer data) {
    Matcher parts = TYPE.matcher(type);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "holds an array of type "
              + Messages.quote(type)
              + "; save it as integers, float32 or float64");
    }
    kind = parts.group(2);
    width = kind.charAt(1) - '0';
    this.data =
        data.slice()
            .order(parts.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    this.shape = shape;
    this.columnMajor = columnMajor;
    double bytes = width * IntStream.of(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (shape.length > 2) {
      throw new IllegalArgumentException(
          "holds an array of " + shape.length + " dimensions; give one instance, or one to a row");
    }
    if (bytes != this.data.remaining() || IntStream.of(shape).anyMatch(length -> length < 0)) {
      throw new IllegalArgumentException(
          "holds an array of the shape "
              + Arrays.toString(shape)
              + ", which takes "
              + Messages.count((long) bytes, "byte")
              + ", but its data are "
              + (bytes < this.data.remaining() ? "longer" : "shorter")
              + "; save it again");
    }
  }

  /**
   * Returns a number, a list of numbers, or a list of rows.
   *
   * @param type as NumPy writes it, such as {@code <i8}
   * @throws IllegalArgumentException with a message that goes after the file's name
   */
  static Object of(String type, int[] shape, boolean columnMajor, ByteBuffer data) {
    NumPyArray array = new NumPyArray(type, shape, columnMajor, data);
    return switch (shape.length) {
      case 0 -> array.number(0);
      case 1 -> list(shape[0], array::number);
      default -> list(shape[0], array::row);
    };
  }

  private List<Number> row(int row) {
    return list(
        shape[1],
        column -> number(columnMajor ? column * shape[0] + row : row * shape[1] + column));
  }

  private Number number(int index) {
    int at = index * width;
    if (kind.charAt(0) == 'f') {
      return width == Float.BYTES ? meant(data.getFloat(at)) : data.getDouble(at);
    }
    long bits =
        switch (width) {
          case 1 -> data.get(at);
          case 2 -> data.getShort(at);
          case 4 -> data.getInt(at);
          default -> data.getLong(at);
        };
    if (bits < 0 && kind.charAt(0) == 'u') {
      return BigInteger.valueOf(bits).add(BigInteger.ONE.shiftLeft(Byte.SIZE * width));
    }
    return bits;
  }

  /**
   * A whole number is exact. A float32 of 0.1 is meant as 0.1, and not as the double that equals
   * it. Float.toString rounds the first, and differs between JDKs.
   */
  private static double meant(float value) {
    if (!Float.isFinite(value) || value == Math.rint(value)) {
      return value;
    }
    BigDecimal exact = new BigDecimal(value);
    for (int digits = 1; ; digits++) {
      BigDecimal shortest = exact.round(new MathContext(digits));
      if (Float.parseFloat(shortest.toString()) == value) {
        return Double.parseDouble(shortest.toString());
      }
    }
  }

  /** The bytes of each number, or 0 for a type that is no number. */
  static int widthOf(String type) {
    return TYPE.matcher(type).matches() ? type.charAt(type.length() - 1) - '0' : 0;
  }

  static <T> List<T> list(int size, IntFunction<T> element) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return element.apply(index);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}

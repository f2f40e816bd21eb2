package io.packlab.input.rows;

import io.packlab.input.quantity.Amount;
import io.packlab.input.text.RawBytes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a row, without its section, into bytes and back. */
final class RowCodec {
  private static final int NULL = 0;
  private static final int FALSE = 1;
  private static final int TRUE = 2;
  private static final int TEXT = 3;
  private static final int NUMBER = 4;
  private static final int LIST = 5;
  private static final int OBJECT = 6;

  private static final byte[] NO_BYTES = {};

  private ByteBuffer out = ByteBuffer.allocate(1 << 10);

  /** The result is good until the next call. */
  ByteBuffer encode(Row row) {
    out.clear();
    write(row.line());
    write(row.cells().size());
    row.cells().forEach(this::write);
    writeValue(row.json());
    write(row.size().decimal());
    write(row.size().isDecimal() ? NO_BYTES : row.size().divisor().toByteArray());
    write(row.quantity());
    return out.flip();
  }

  @SuppressWarnings("unchecked") // A row's JSON is an object, or null.
  static Row decode(ByteBuffer in, Row.Section section) {
    long line = number(in);
    String[] cells = new String[(int) number(in)];
    for (int column = 0; column < cells.length; column++) {
      cells[column] = text(in);
    }
    Map<String, Object> json = (Map<String, Object>) value(in);
    BigDecimal decimal = decimal(in);
    byte[] divisor = bytes(in);
    Amount size =
        divisor.length == 0 ? Amount.of(decimal) : new Amount(decimal, new BigInteger(divisor));
    return new Row(line, Arrays.asList(cells), json, size, number(in), section);
  }

  private void writeValue(@Nullable Object value) {
    if (value instanceof String text) {
      write(TEXT);
      write(text);
    } else if (value instanceof BigDecimal number) {
      write(NUMBER);
      write(number);
    } else if (value instanceof List<?> list) {
      write(LIST);
      write(list.size());
      list.forEach(this::writeValue);
    } else if (value instanceof Map<?, ?> object) {
      write(OBJECT);
      write(object.size());
      object.forEach(
          (key, inner) -> {
            write(String.valueOf(key));
            writeValue(inner);
          });
    } else {
      write(value == null ? NULL : (Boolean) value ? TRUE : FALSE);
    }
  }

  private static @Nullable Object value(ByteBuffer in) {
    int tag = (int) number(in);
    if (tag == LIST) {
      List<@Nullable Object> list = new ArrayList<>();
      for (long left = number(in); left > 0; left--) {
        list.add(value(in));
      }
      return list;
    }
    if (tag == OBJECT) {
      Map<String, @Nullable Object> object = new LinkedHashMap<>();
      for (long left = number(in); left > 0; left--) {
        object.put(text(in), value(in));
      }
      return object;
    }
    return switch (tag) {
      case NULL -> null;
      case TEXT -> text(in);
      case NUMBER -> decimal(in);
      default -> tag == TRUE;
    };
  }

  /**
   * A small whole number, as most sizes are, is written as one more than itself; any other after a
   * 0.
   */
  private void write(BigDecimal number) {
    boolean small = number.scale() == 0 && number.signum() >= 0 && number.precision() < 18;
    write(small ? number.longValue() + 1 : 0);
    if (!small) {
      write(number.unscaledValue().toByteArray());
      write(Integer.toUnsignedLong(number.scale()));
    }
  }

  private static BigDecimal decimal(ByteBuffer in) {
    long small = number(in);
    return small > 0
        ? BigDecimal.valueOf(small - 1)
        : new BigDecimal(new BigInteger(bytes(in)), (int) number(in));
  }

  private void write(String text) {
    write(RawBytes.encode(text));
  }

  private static String text(ByteBuffer in) {
    return RawBytes.decode(bytes(in));
  }

  private void write(byte[] bytes) {
    write(bytes.length);
    withRoom(bytes.length).put(bytes);
  }

  private static byte[] bytes(ByteBuffer in) {
    byte[] bytes = new byte[(int) number(in)];
    in.get(bytes);
    return bytes;
  }

  /** A number of at least 0 takes seven bits a byte, and the eighth says that more follow. */
  private void write(long number) {
    ByteBuffer to = withRoom(10);
    long rest = number;
    for (; rest > 0x7f; rest >>>= 7) {
      to.put((byte) (rest | 0x80));
    }
    to.put((byte) rest);
  }

  private static long number(ByteBuffer in) {
    long number = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      number |= (long) (next & 0x7f) << shift;
      if (next >= 0) {
        return number;
      }
    }
  }

  private ByteBuffer withRoom(int bytes) {
    if (out.remaining() < bytes) {
      out = ByteBuffer.allocate(2 * out.position() + bytes).put(out.flip());
    }
    return out;
  }
}

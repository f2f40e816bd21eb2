package io.packlab.input.instances;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.packlab.input.Messages;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stands in for the few functions that a pickle of NumPy arrays names. */
final class NumPyPickles {
  static final String ALLOWED =
      ", which is refused: a pickle may hold only dicts, lists, tuples, text, numbers and NumPy"
          + " arrays";

  /** What a name in a pickle does with its arguments. */
  interface Maker {
    Object make(Object[] arguments);
  }

  /** An object that gets its contents in a second step. */
  interface Unfinished {
    void finish(Object[] state);
  }

  /** An array, whose value is a list once it is finished. */
  static final class Array implements Unfinished {
    @Nullable Object value;

    /** The state is a version, the shape, the type, the order and the data. */
    @Override
    public void finish(Object[] state) {
      int[] shape = shape(state[1]);
      if (state[4] instanceof List<?> objects) {
        value =
            shape.length == 0 ? objects.get(0) : shape.length == 1 ? objects : rows(objects, shape);
      } else {
        value =
            NumPyArray.of(type(state[2]), shape, Boolean.TRUE.equals(state[3]), bytes(state[4]));
      }
    }

    private static Object rows(List<?> objects, int[] shape) {
      if (shape.length > 2 || (long) shape[0] * shape[1] != objects.size()) {
        throw new IllegalArgumentException(
            "holds an array of objects that is no list and no table");
      }
      return NumPyArray.list(
          shape[0], row -> objects.subList(row * shape[1], (row + 1) * shape[1]));
    }
  }

  private static final class Type implements Unfinished {
    final String kind;
    String order = "";

    Type(String kind) {
      this.kind = kind;
    }

    @Override
    public void finish(Object[] state) {
      order = cast(state[1], String.class);
    }
  }

  private NumPyPickles() {}

  static Maker named(String module, String name) {
    return switch (module.replace("._core.", ".core.") + "." + name) {
      case "numpy.ndarray", "numpy.core.multiarray._reconstruct" -> arguments -> new Array();
      case "numpy.dtype" -> arguments -> new Type(cast(arguments[0], String.class));
      case "numpy.core.multiarray.scalar" ->
          arguments -> NumPyArray.of(type(arguments[0]), new int[0], false, bytes(arguments[1]));
      case "numpy.core.numeric._frombuffer" ->
          arguments ->
              NumPyArray.of(
                  type(arguments[1]),
                  shape(arguments[2]),
                  "F".equals(arguments[3]),
                  bytes(arguments[0]));
      case "_codecs.encode" -> arguments -> bytes(arguments[0]).array();
      case "collections.OrderedDict" -> NumPyPickles::emptyDict;
      default ->
          throw new IllegalArgumentException(
              "names " + Messages.quote(module + "." + name) + ALLOWED);
    };
  }

  private static Object emptyDict(Object[] arguments) {
    if (arguments.length > 0) {
      throw new IllegalArgumentException("holds an OrderedDict of Python 2; dump it as a dict");
    }
    return new LinkedHashMap<>();
  }

  private static String type(Object pickled) {
    Type type = cast(pickled, Type.class);
    return type.order + type.kind;
  }

  private static int[] shape(Object tuple) {
    return Stream.of(cast(tuple, Object[].class))
        .mapToInt(length -> cast(length, Number.class).intValue())
        .toArray();
  }

  /** The older protocols write bytes as text. */
  private static ByteBuffer bytes(Object data) {
    return ByteBuffer.wrap(
        data instanceof String text ? text.getBytes(ISO_8859_1) : cast(data, byte[].class));
  }

  /** A damaged pickle may have None in any place. */
  private static <T> T cast(@Nullable Object value, Class<T> type) {
    return type.cast(Optional.ofNullable(value).orElseThrow());
  }
}

package io.packlab.input.instances;

import static java.util.stream.Collectors.toSet;

import io.packlab.input.Messages;
import io.packlab.input.cells.JsonValues;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the instances in nested dicts and lists. An instance is a dict with "items", or a list of
 * numbers, and its name is its path. A fault is an IllegalArgumentException, with a message that
 * goes after the file's name.
 */
final class InstanceCollector {
  static final String ITEMS = "items";
  static final String CAPACITY = "capacity";
  static final String COUNT = "num_items";

  /** A pickle can hold one list many times over, so its length does not bound its values. */
  private static final long MOST_VALUES = 50_000_000;

  private static final int MOST_DIGITS = 1000;

  final List<StoredInstance> instances = new ArrayList<>();
  final List<String> passed = new ArrayList<>();
  private long values;

  void add(String path, @Nullable Object stored, int depth) {
    Object value = plain(stored);
    int deepest = JsonValues.FACTORY.streamReadConstraints().getMaxNestingDepth();
    if (depth > deepest) {
      throw new IllegalArgumentException(
          "values are nested past the limit of " + deepest + " levels");
    }
    // A container costs far more memory than a number does.
    count(100 + path.length());
    if (value instanceof Map<?, ?> dict && plain(dict.get(ITEMS)) instanceof List<?> items) {
      if (!items.isEmpty() && plain(items.get(0)) instanceof List<?>) {
        addRows(path, dict, items);
      } else {
        addInstance(path, dict, items);
      }
    } else if (value instanceof Map<?, ?> dict) {
      Set<String> numbers =
          dict.keySet().stream()
              .filter(Number.class::isInstance)
              .map(String::valueOf)
              .collect(toSet());
      for (Map.Entry<?, ?> entry : dict.entrySet()) {
        // The keys 1 and "1" name two instances.
        Object key =
            entry.getKey() instanceof String text && numbers.contains(text)
                ? "'" + text + "'"
                : entry.getKey();
        add(below(path, key), entry.getValue(), depth + 1);
      }
    } else if (value instanceof List<?> list
        && !list.isEmpty()
        && plain(list.get(0)) instanceof Number) {
      addInstance(path, Map.of(), list);
    } else if (value instanceof List<?> list) {
      for (int i = 0; i < list.size(); i++) {
        add(below(path, i + 1), list.get(i), depth + 1);
      }
    } else {
      passed.add(path);
    }
  }

  /** Each row of "items" is an instance. They share the capacity, or have one each. */
  private void addRows(String path, Map<?, ?> settings, List<?> rows) {
    for (int i = 0; i < rows.size(); i++) {
      Map<String, @Nullable Object> own = new HashMap<>();
      for (String key : List.of(CAPACITY, COUNT)) {
        own.put(
            key,
            plain(settings.get(key)) instanceof List<?> each && each.size() == rows.size()
                ? each.get(i)
                : settings.get(key));
      }
      count(100 + path.length());
      addInstance(
          below(path, i + 1), own, plain(rows.get(i)) instanceof List<?> row ? row : List.of());
    }
  }

  private void addInstance(String path, Map<?, ?> settings, List<?> items) {
    String name = path.isEmpty() ? "1" : path;
    String where = "instance " + Messages.quote(name) + ": ";
    count(items.size());
    if (items.size() > JsonValues.MOST_VALUES) {
      throw new IllegalArgumentException(
          where + "has over " + JsonValues.MOST_VALUES + " items, which is the limit");
    }
    Object stated = settings.get(COUNT);
    if (stated != null
        && number(stated, where + COUNT).compareTo(BigDecimal.valueOf(items.size())) != 0) {
      throw new IllegalArgumentException(
          where
              + COUNT
              + " is "
              + plain(stated)
              + ", but it has "
              + Messages.count(items.size(), "item"));
    }
    if (items.isEmpty()) {
      throw new IllegalArgumentException(where + "has no items");
    }
    Object capacity = settings.get(CAPACITY);
    instances.add(
        new StoredInstance(
            name,
            capacity == null ? null : number(capacity, where + CAPACITY),
            sizes(items, where)));
  }

  /** Whole sizes, which are the usual ones, are held in eight bytes each. */
  private static List<BigDecimal> sizes(List<?> items, String where) {
    List<BigDecimal> sizes =
        IntStream.range(0, items.size())
            .mapToObj(i -> number(items.get(i), where + "item " + (i + 1)))
            .toList();
    if (sizes.stream().anyMatch(size -> size.scale() > 0 || size.precision() > 18)) {
      return sizes;
    }
    long[] whole = sizes.stream().mapToLong(BigDecimal::longValue).toArray();
    return NumPyArray.list(whole.length, i -> BigDecimal.valueOf(whole[i]));
  }

  private static BigDecimal number(@Nullable Object stored, String what) {
    Object value = plain(stored);
    if (!(value instanceof Number number)
        || !Double.isFinite(number.doubleValue())
        || number.doubleValue() < 0) {
      throw new IllegalArgumentException(
          what
              + " is "
              + (value instanceof Number ? value + ", and not" : "not")
              + " a number of at least 0");
    }
    BigDecimal exact =
        (number instanceof Double x && x == Math.rint(x)
                ? new BigDecimal(x)
                : new BigDecimal(number.toString()))
            .stripTrailingZeros();
    if (exact.scale() > MOST_DIGITS) {
      throw new IllegalArgumentException(what + " has over " + MOST_DIGITS + " decimals");
    }
    return exact.scale() < 0 ? exact.setScale(0, RoundingMode.UNNECESSARY) : exact;
  }

  /** Arrays and tuples are lists. */
  private static @Nullable Object plain(@Nullable Object value) {
    Object inner = value instanceof NumPyPickles.Array array ? array.value : value;
    return inner instanceof Object[] tuple ? Arrays.asList(tuple) : inner;
  }

  private void count(int more) {
    values += more;
    if (values > MOST_VALUES) {
      throw new IllegalArgumentException(
          "holds more than the limit of about "
              + Messages.count(MOST_VALUES, "item")
              + "; save its instances in several files");
    }
  }

  static String below(String path, Object key) {
    return path.isEmpty() ? key.toString() : path + "/" + key;
  }
}

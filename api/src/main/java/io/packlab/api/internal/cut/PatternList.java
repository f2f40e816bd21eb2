package io.packlab.api.internal.cut;

import io.packlab.api.CutPlan.Pattern;
import io.packlab.api.CutPlan.Pieces;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** Patterns in flat arrays, since an order of a million rows has nearly as many. */
final class PatternList<T> extends AbstractList<Pattern<T>> implements RandomAccess {
  private static final int FIELDS = 3;

  private final List<T> items = new ArrayList<>();
  private int[] counts = new int[16];

  /** For each pattern its stock, its bars, and where its items end. */
  private int[] patterns = new int[16 * FIELDS];

  private int size;

  void addPieces(T item, int count) {
    counts = withRoom(counts, items.size() + 1);
    counts[items.size()] = count;
    items.add(item);
  }

  void endPattern(int stock, long bars) {
    patterns = withRoom(patterns, FIELDS * (size + 1));
    patterns[FIELDS * size] = stock;
    patterns[FIELDS * size + 1] = Math.toIntExact(bars);
    patterns[FIELDS * size++ + 2] = items.size();
  }

  @Override
  public Pattern<T> get(int index) {
    int at = FIELDS * Objects.checkIndex(index, size);
    List<Pieces<T>> pieces = new ArrayList<>();
    for (int i = index == 0 ? 0 : patterns[at - 1]; i < patterns[at + 2]; i++) {
      pieces.add(new Pieces<>(items.get(i), counts[i]));
    }
    return new Pattern<>(patterns[at], patterns[at + 1], List.copyOf(pieces));
  }

  @Override
  public int size() {
    return size;
  }

  private static int[] withRoom(int[] values, int length) {
    return length <= values.length ? values : Arrays.copyOf(values, length + length / 2);
  }
}

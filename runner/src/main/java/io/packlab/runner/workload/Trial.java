package io.packlab.runner.workload;

import io.packlab.api.Algorithm;
import io.packlab.api.Model;
import io.packlab.api.Need;
import io.packlab.input.items.Instance;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/** The items of one trial, to be read once, in blocks. */
public final class Trial {
  /** The most items that can be sorted or shuffled, since that holds them all. */
  public static final long MOST_HELD = 1 << 30;

  /** Fills a block with the next sizes. */
  interface Filler {
    void fill(long[] block, int count);
  }

  public final long capacity;
  public final long count;

  /** The optimum or a file's best-known value, or 0. */
  public final long bestKnown;

  /** Oversize items, which add a bin each to every algorithm's count. */
  public final long alone;

  private final Filler filler;
  private long left;

  /** From an index to the next at which an item follows an oversize one, or to -1. */
  private IntUnaryOperator nextBreak = from -> -1;

  Trial(long capacity, long count, long bestKnown, long alone, Filler filler) {
    this.capacity = capacity;
    this.count = count;
    this.bestKnown = bestKnown;
    this.alone = alone;
    this.filler = filler;
    this.left = count;
  }

  public static Trial of(Instance instance) {
    Trial trial =
        new Trial(
            instance.scale.capacity(),
            instance.count(),
            instance.bestKnown,
            instance.alone(),
            inTurn(instance::size));
    trial.nextBreak = instance::nextBreak;
    return trial;
  }

  /**
   * Whether an oversize item's own bin closes this algorithm's. That keeps the order of items,
   * which is what an algorithm with one open bin is chosen for.
   */
  public static boolean breaks(Algorithm algorithm) {
    return algorithm.maxOpen() == 1
        && algorithm.model() == Model.ONLINE
        && !algorithm.needs().contains(Need.LENGTH);
  }

  /** Reads the next sizes, up to any break, and returns how many. It returns 0 at the end. */
  public int read(long[] block) {
    int end = nextBreak.applyAsInt((int) (count - left) + 1);
    int taken = (int) Math.min(block.length, end < 0 ? left : end - (count - left));
    filler.fill(block, taken);
    left -= taken;
    return taken;
  }

  /** Whether an oversize item stood between the last item read and the next. */
  public boolean isAtBreak() {
    int next = (int) (count - left);
    return left > 0 && alone > 0 && nextBreak.applyAsInt(next) == next;
  }

  Trial descending() {
    return rearranged(Arrays::sort, true);
  }

  Trial rearranged(Consumer<long[]> arrange, boolean backward) {
    if (count > MOST_HELD) {
      throw new IllegalArgumentException("needs items <= " + MOST_HELD + " to reorder them");
    }
    long[] sizes = new long[(int) count];
    filler.fill(sizes, sizes.length);
    arrange.accept(sizes);
    return new Trial(
        capacity, count, bestKnown, alone, inTurn(i -> sizes[backward ? sizes.length - 1 - i : i]));
  }

  private static Filler inTurn(java.util.function.IntToLongFunction sizeAt) {
    int[] next = {0};
    return (block, taken) -> {
      for (int i = 0; i < taken; i++) {
        block[i] = sizeAt.applyAsLong(next[0]++);
      }
    };
  }
}

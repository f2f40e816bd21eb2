package io.packlab.runner.workload;

import io.packlab.input.items.Instance;
import java.util.Arrays;
import java.util.function.Consumer;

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

  /** Oversize items, which get a bin each. They are not in the count. */
  public final long alone;

  private final Filler filler;
  private long left;

  /** How many other items come before each oversize one. Those not listed come after them all. */
  private int[] oversizePlaces = {};

  private int oversizeRead;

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
    trial.oversizePlaces = instance.oversizePlaces();
    return trial;
  }

  /** Reads the next sizes, up to any oversize item, and returns how many: 0 at the end. */
  public int read(long[] block) {
    readOversize();
    int taken = (int) Math.min(block.length, nextOversizePlace() - (count - left));
    filler.fill(block, taken);
    left -= taken;
    return taken;
  }

  /** Reads the oversize items that come next, and returns how many there are. */
  public int readOversize() {
    int before = oversizeRead;
    while (oversizeRead < alone && nextOversizePlace() == count - left) {
      oversizeRead++;
    }
    return oversizeRead - before;
  }

  private long nextOversizePlace() {
    return oversizeRead < oversizePlaces.length ? oversizePlaces[oversizeRead] : count;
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

  /**
   * Reads the first sizes, or all if there are no more than that. Oversize items are passed over.
   */
  long[] first(long most) {
    long[] sizes = new long[(int) Math.min(most, count)];
    filler.fill(sizes, sizes.length);
    return sizes;
  }
}

package io.packlab.algorithms.buffered;

/**
 * What it is worth to be rid of an item, in bins: its share of a bin, and a correction for its
 * class of sizes. The corrections keep the search from spending the items that are easy to place.
 * The constants were fitted on the workloads that docs/design/buffered-fit.md names.
 */
final class ItemPrices {
  /** A multiple of 6, so that a half and a third are bounds of classes. */
  private static final int CLASSES = 36;

  /** How much of a bin's error the premiums of its items take up. */
  private static final double RATE = 0.05;

  /** How much of itself a premium loses with each lesson, as a share of the rate. */
  private static final double DECAY = 0.01;

  /** The weight of the latest bin in the running mean of waste. */
  private static final double RECENCY = 0.01;

  /** The waste that is assumed before any bin is sent. */
  private static final double FIRST_WASTE = 0.01;

  /** The unit of thrift, over the squared mean size. Small items fill a bin well in any choice. */
  private static final double THRIFT = 0.08;

  /**
   * In units of thrift: the charge for using an item, and the reward for the square of its size.
   */
  private static final double CHARGE = 0.5;

  private static final double BULK = 2.5;

  /** In units of thrift: the reward for an item whose class is all of the pool. */
  private static final double CROWDING = 2;

  /**
   * A large pool can fill with items that pack badly, long before a poor bin teaches it anything.
   * The next two rewards prevent that, and grow with the pool: from the first number of bins, over
   * the second.
   */
  private static final double SMALL_POOL = 10;

  private static final double LARGE_POOL = 90;

  /** The reward, as a share of its size, for an item whose class is all of the pool's volume. */
  private static final double GLUT = 0.5;

  /**
   * The reward for a bin's worth of items over a third, once the bins that those need are this
   * share of the pool's volume: its slope, and its limit.
   */
  private static final double BACKLOG_FROM = 0.85;

  private static final double BACKLOG = 2;
  private static final double MOST_BACKLOG = 0.6;

  /**
   * Under a limit on items, the price moves from an item's size to its place in a bin. That starts
   * when the pool needs this share as many bins by count as by volume, and stops short of all.
   */
  private static final double PRESSURE_FROM = 0.6;

  private static final double PRESSURE_SLOPE = 1.5;
  private static final double MOST_PRESSURE = 0.9;

  private final double perUnit;
  private final double classesPerUnit;
  private final long capacity;
  private final long maxItems;

  /** Learned, so that the prices of the bins that are sent add up to 1, as an LP's duals would. */
  private final double[] premiums = new double[CLASSES + 1];

  private final int[] stock = new int[CLASSES + 1];
  private final double[] corrections = new double[CLASSES + 1];
  private double slope = 1;
  private double bulk;
  private double volume;
  private int count;
  private double waste = FIRST_WASTE;

  ItemPrices(long capacity, long maxItems) {
    this.capacity = capacity;
    this.maxItems = maxItems;
    perUnit = 1.0 / capacity;
    classesPerUnit = CLASSES * (1 - 1e-12) / capacity;
  }

  /** Good until the next {@link #refresh}. */
  double of(long size) {
    double share = size * perUnit;
    return share * (slope + bulk * share) + corrections[classOf(size)];
  }

  /** The recent share of a bin that was left empty. */
  double waste() {
    return waste;
  }

  /** How many items a bin must take if the limit on them is not to cost bins; else 0. */
  int quota() {
    return pressure() == 0
        ? 0
        : (int) Math.min(maxItems, Math.min(count, Math.round(count / volume)));
  }

  ItemPrices copy() {
    ItemPrices copy = new ItemPrices(capacity, maxItems);
    System.arraycopy(premiums, 0, copy.premiums, 0, premiums.length);
    System.arraycopy(stock, 0, copy.stock, 0, stock.length);
    copy.volume = volume;
    copy.count = count;
    copy.waste = waste;
    return copy;
  }

  /** Takes a choice out of the pool and out of the stock, and returns its items. */
  long[] take(ItemsBySize pool, ItemSelection choice) {
    for (int i = 0; i < choice.count; i++) {
      stock(pool.sizes[choice.places[i]], -1);
    }
    return pool.take(choice);
  }

  void stock(long size, int change) {
    stock[classOf(size)] += change;
    count += change;
    volume = Math.max(0, volume + change * (size * perUnit));
  }

  void refresh() {
    double mean = volume / count;
    double thrift = THRIFT * mean * mean;
    double crowding = CROWDING * thrift / count;
    slope = 1 - pressure();
    double each = pressure() / maxItems - CHARGE * thrift * slope;
    bulk = BULK * thrift;
    double foresight = Math.max(0, Math.min(1, (volume - SMALL_POOL) / LARGE_POOL));
    double glut = GLUT * foresight;
    double needed = 0;
    for (int c = CLASSES / 3; c < stock.length; c++) {
      needed += stock[c] * binsNeeded(c);
    }
    double backlog =
        foresight
            * Math.max(0, Math.min(MOST_BACKLOG, BACKLOG * (needed / (volume + 1) - BACKLOG_FROM)));
    for (int c = 0; c < corrections.length; c++) {
      double least = (double) c / CLASSES;
      double part = stock[c] * least / (volume + 1);
      corrections[c] =
          premiums[c]
              + crowding * stock[c]
              + glut * least * part * part
              + backlog * binsNeeded(c)
              + each;
    }
  }

  /** Learns from a bin that is about to be sent, by normalised least mean squares. */
  void learn(ItemsBySize pool, ItemSelection bin) {
    double level = 0;
    double premium = 0;
    int norm = 0;
    for (int i = 0, run = 0, previous = -1; i < bin.count; i++) {
      long size = pool.sizes[bin.places[i]];
      int c = classOf(size);
      level += slope * size * perUnit + (1 - slope) / maxItems;
      premium += premiums[c];
      run = c == previous ? run + 1 : 0;
      previous = c;
      norm = Math.min(1 << 30, norm + 2 * run + 1);
    }
    waste += RECENCY * (1 - level - waste);
    double error = (1 - level * (1 + waste) - premium) / norm;
    for (int i = 0; i < bin.count; i++) {
      int c = classOf(pool.sizes[bin.places[i]]);
      premiums[c] += RATE * (error - DECAY * premiums[c]);
    }
  }

  /** From 0 to 1: how nearly the limit on items, and not the capacity, decides the bins. */
  private double pressure() {
    return maxItems == Long.MAX_VALUE
        ? 0
        : Math.max(
            0,
            Math.min(
                MOST_PRESSURE, PRESSURE_SLOPE * (count / (volume * maxItems) - PRESSURE_FROM)));
  }

  /** What an item needs of a bin among its like: all if it is over a half, half if over a third. */
  private static double binsNeeded(int sizeClass) {
    return sizeClass >= CLASSES / 2 ? 1 : sizeClass >= CLASSES / 3 ? 0.5 : 0;
  }

  private int classOf(long size) {
    return (int) (size * classesPerUnit);
  }
}

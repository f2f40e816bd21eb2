package io.packlab.algorithms.optimal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Searches for another way to put the items of some runs into the same bins, in no more runs, where
 * those bins have little room to spare. Few patterns are then full enough. It lists them all, and
 * decides how often each is cut, always for a pattern of the type that has the fewest left.
 */
final class TightRepacking {
  private static final int MOST_PATTERNS = 200;

  /** For the listing, and again for the search. */
  private static final int MOST_STEPS = 50_000;

  /**
   * A pattern, with the place here of each of its types, and its bins in the given runs and now.
   */
  private static final class Candidate {
    final Pattern pattern;
    final int[] places;
    final long offcut;
    int given;
    int times;

    Candidate(Pattern pattern, int[] places, long offcut) {
      this.pattern = pattern;
      this.places = places;
      this.offcut = offcut;
    }
  }

  private final CuttingOrder order;
  private final List<PatternCounts.Run> given;
  private final List<Candidate> all = new ArrayList<>();
  private final Candidate[] chosen;

  /** The types that take part, the largest first; and by their place here, what is left. */
  private final int[] types;

  private final long[] sizes;
  private final int[] left;
  private final long[] binsLeft;

  /**
   * By place: the open patterns with the type, all they can cut of it, the most that one can, and
   * the most types in one.
   */
  private final int[] choices;

  private final long[] supply;
  private final int[] mostAtOnce;
  private final int[] widest;

  private List<PatternCounts.Run> best;
  private int mostRuns;
  private long slack;
  private long bins;
  private long steps;

  TightRepacking(CuttingOrder order, List<PatternCounts.Run> given) {
    this.order = order;
    this.given = given;
    best = given;
    mostRuns = given.size();
    chosen = new Candidate[given.size()];
    binsLeft = new long[order.stocks.count()];
    Pattern.Builder items = new Pattern.Builder();
    BigInteger waste = BigInteger.ZERO;
    for (PatternCounts.Run run : given) {
      items.add(run.pattern(), run.times());
      binsLeft[run.pattern().stock] += run.times();
      bins += run.times();
      waste =
          waste.add(
              BigInteger.valueOf(order.offcut(run.pattern()))
                  .multiply(BigInteger.valueOf(run.times())));
    }
    slack = waste.min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
    Pattern whole = items.take();
    types = new int[whole.length()];
    left = new int[types.length];
    sizes = new long[types.length];
    Arrays.setAll(types, whole::type);
    Arrays.setAll(left, whole::copies);
    Arrays.setAll(sizes, at -> order.sizes[types[at]]);
    choices = new int[types.length];
    supply = new long[types.length];
    mostAtOnce = new int[types.length];
    widest = new int[types.length];
  }

  /** Lists the patterns, and returns whether they are few enough for a search. */
  boolean listPatterns(Effort effort) {
    for (int stock = 0; stock < binsLeft.length; stock++) {
      if (binsLeft[stock] > 0) {
        list(stock, new int[types.length], 0, order.stocks.lengths[stock], 0);
      }
    }
    effort.spend(2000 + 50L * types.length + steps);
    return isListing();
  }

  /** Returns the best runs that it finds, which may be the given ones. */
  List<PatternCounts.Run> search(SplittableRandom random, Effort effort) {
    steps = 0;
    if (all.size() > given.size()) {
      Map<Pattern, Integer> times = new HashMap<>();
      given.forEach(run -> times.merge(run.pattern(), run.times(), Integer::sum));
      for (int at = 0; at < all.size(); at++) {
        all.get(at).given = times.getOrDefault(all.get(at).pattern, 0);
        Collections.swap(all, at, random.nextInt(at + 1));
      }
      choose(0, all.toArray(Candidate[]::new), all.size(), null);
    }
    effort.spend(steps);
    return best;
  }

  private boolean isListing() {
    return all.size() <= MOST_PATTERNS && steps < MOST_STEPS;
  }

  /** Adds one more item, from this place on. */
  private void list(int stock, int[] copies, int from, long room, long items) {
    if (room <= slack && items > 0) {
      Pattern pattern = Pattern.of(types, copies, types.length).in(stock);
      int[] places = new int[pattern.length()];
      Arrays.setAll(places, i -> Arrays.binarySearch(types, pattern.type(i)));
      all.add(new Candidate(pattern, places, room));
      steps += 150;
    }
    long smallest = sizes[sizes.length - 1];
    for (int at = from;
        at < sizes.length && room >= smallest && items < order.maxItems && isListing();
        at++) {
      long rest = room - sizes[at];
      steps += 2;
      if (rest >= 0 && copies[at] < left[at] && (rest <= slack || rest >= smallest)) {
        copies[at]++;
        // The steps also bound the depth of the calls.
        steps += 8 + items;
        list(stock, copies, at, rest, items + 1);
        copies[at]--;
      }
    }
  }

  private void choose(int depth, Candidate[] earlier, int count, @Nullable Candidate decided) {
    if (bins == 0 || depth >= mostRuns) {
      offer(depth);
      return;
    }
    steps += 60 + 20L * count + 8L * left.length;
    Arrays.fill(choices, 0);
    Arrays.fill(supply, 0);
    Arrays.fill(mostAtOnce, 0);
    Arrays.fill(widest, 0);
    Candidate[] open = new Candidate[count];
    int opened = 0;
    for (int at = 0; at < count; at++) {
      if (earlier[at] != decided && tally(earlier[at])) {
        open[opened++] = earlier[at];
      }
    }
    int place = scarcest(mostRuns - depth);
    if (place < 0) {
      return;
    }
    Candidate next = open[0];
    int most = 0;
    for (int at = 0; at < opened; at++) {
      if (open[at].pattern.copiesOf(types[place]) > 0 && mostTimes(open[at]) > most) {
        next = open[at];
        most = mostTimes(next);
      }
    }
    long spare = (supply[place] - left[place]) / next.pattern.copiesOf(types[place]);
    for (int times = most; times >= Math.max(0, most - spare) && steps <= MOST_STEPS; times--) {
      steps += 20;
      cut(next, times);
      next.times = times;
      chosen[depth] = next;
      choose(times > 0 ? depth + 1 : depth, open, opened, next);
      cut(next, -times);
    }
  }

  /** Counts what a pattern could still cut, and returns whether that is anything. */
  private boolean tally(Candidate each) {
    int times = mostTimes(each);
    for (int i = 0; times > 0 && i < each.places.length; i++) {
      int at = each.places[i];
      int items = times * each.pattern.copies(i);
      choices[at]++;
      supply[at] += items;
      mostAtOnce[at] = Math.max(mostAtOnce[at], items);
      widest[at] = Math.max(widest[at], each.places.length);
    }
    return times > 0;
  }

  private int mostTimes(Candidate each) {
    int times = (int) Math.min(Integer.MAX_VALUE, binsLeft[each.pattern.stock]);
    for (int i = 0; i < each.places.length && times > 0; i++) {
      int copies = each.pattern.copies(i);
      times = Math.min(times, copies == 1 ? left[each.places[i]] : left[each.places[i]] / copies);
    }
    return times > 0 && each.offcut > 0 ? (int) Math.min(times, slack / each.offcut) : times;
  }

  /**
   * Returns the place of the type with the fewest patterns, or -1 if so many runs cannot cut what
   * is left.
   */
  private int scarcest(int runsLeft) {
    int place = -1;
    double runs = 0;
    for (int at = 0; at < left.length; at++) {
      if (supply[at] < left[at]) {
        return -1;
      }
      if (left[at] > 0) {
        runs += (1.0 + Math.floorDiv(left[at] - 1, mostAtOnce[at])) / widest[at];
        boolean scarcer =
            place < 0
                || choices[at] < choices[place]
                || (choices[at] == choices[place]
                    && supply[at] - left[at] < supply[place] - left[place]);
        place = scarcer ? at : place;
      }
    }
    return runs > runsLeft + 1e-9 ? -1 : place;
  }

  private void cut(Candidate each, int times) {
    for (int i = 0; i < each.places.length; i++) {
      left[each.places[i]] -= times * each.pattern.copies(i);
    }
    binsLeft[each.pattern.stock] -= times;
    bins -= times;
    slack -= times * each.offcut;
  }

  /** Once it has another way in as many runs, only fewer are of use. */
  private void offer(int count) {
    if (bins > 0 || count > mostRuns || Arrays.stream(left).anyMatch(items -> items > 0)) {
      return;
    }
    if (Arrays.stream(chosen, 0, count).anyMatch(each -> each.times != each.given)) {
      best =
          Arrays.stream(chosen, 0, count)
              .map(each -> new PatternCounts.Run(each.pattern, each.times))
              .toList();
      mostRuns = count - 1;
    }
  }
}

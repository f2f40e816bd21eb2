package io.packlab.algorithms.prediction;

import io.packlab.api.Bins;
import io.packlab.api.PackingStrategy.Placer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One run of {@link ProfilePacking}. Following the profile takes constant amortised time, however
 * many sizes a bin has, since opening a copy touches only the sizes that had used up their places.
 */
final class ProfilePlacer implements Placer {
  /** The bins of the profile that have the same sizes. */
  private static final class Kind {
    final long inProfile;
    final List<Long> copies = new ArrayList<>();

    /** Its sizes that have no empty place in any copy. */
    final List<Places> usedUp = new ArrayList<>();

    Kind(long inProfile) {
      this.inProfile = inProfile;
    }
  }

  /** The places for one size in the copies of one kind. They are taken in order. */
  private static final class Places {
    final Kind kind;
    final Predicted size;
    final long inACopy;
    long taken;

    Places(Kind kind, Predicted size, long inACopy) {
      this.kind = kind;
      this.size = size;
      this.inACopy = inACopy;
    }
  }

  /** A size of the prediction. */
  private static final class Predicted {
    final List<Kind> kinds = new ArrayList<>();
    final ArrayDeque<Places> waiting = new ArrayDeque<>();
    long seen;
    long followed;

    /** While there were so many profiles, no kind after this index had a spare copy. */
    long profiles;

    int lastSpare;
  }

  private final Bins planned;
  private final Bins others;
  private final double lambda;
  private final Map<Long, Predicted> predicted = new HashMap<>();

  /** How many whole profiles of copies there are, opened or spare. */
  private long profiles = 1;

  ProfilePlacer(Bins bins, Map<List<Long>, Integer> profile, double lambda) {
    planned = bins;
    others = bins.group(Bins.UNBOUNDED);
    this.lambda = lambda;
    profile.forEach(
        (sizes, count) -> {
          Kind kind = new Kind(count);
          Map<Long, Long> places = new TreeMap<>();
          sizes.forEach(size -> places.merge(size, 1L, Long::sum));
          places.forEach(
              (size, inACopy) -> {
                Predicted known = predicted.computeIfAbsent(size, first -> new Predicted());
                known.kinds.add(kind);
                kind.usedUp.add(new Places(kind, known, inACopy));
              });
        });
  }

  @Override
  public void place(long size, int sizeClass) {
    Predicted known = predicted.get(size);
    if (known != null && follows(known, size)) {
      known.followed++;
    } else {
      long bin = others.oldestThatFits(size);
      if (bin == Bins.NONE) {
        others.open();
      } else {
        others.put(bin);
      }
    }
    if (known != null) {
      known.seen++;
    }
  }

  private boolean follows(Predicted known, long size) {
    while (!known.waiting.isEmpty()) {
      long bin = takePlace(known);
      // A cap on items or a wait may have ended the bin early.
      if (planned.gap(bin) >= size) {
        planned.put(bin);
        return true;
      }
    }
    // A quotient that equals lambda rounds as lambda does. A product might not.
    if (known.seen == 0 || (double) known.followed / (double) known.seen >= lambda) {
      return false;
    }
    Kind kind = spareKind(known);
    kind.copies.add(planned.open());
    kind.usedUp.forEach(places -> places.size.waiting.add(places));
    kind.usedUp.clear();
    takePlace(known);
    return true;
  }

  private static long takePlace(Predicted known) {
    Places places = known.waiting.element();
    List<Long> copies = places.kind.copies;
    long bin = copies.get((int) (places.taken++ / places.inACopy));
    if (places.taken == places.inACopy * copies.size()) {
      places.kind.usedUp.add(known.waiting.remove());
    }
    return bin;
  }

  /** The last kind with this size that has a spare copy, after adding a profile if none has. */
  private Kind spareKind(Predicted known) {
    while (true) {
      if (known.profiles != profiles) {
        known.profiles = profiles;
        known.lastSpare = known.kinds.size() - 1;
      }
      for (; known.lastSpare >= 0; known.lastSpare--) {
        Kind kind = known.kinds.get(known.lastSpare);
        if (kind.copies.size() < profiles * kind.inProfile) {
          return kind;
        }
      }
      profiles++;
    }
  }
}

package io.packlab.conformance.worstcase;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A few ways to cut a full bin, each repeated some number of times, and an order for the pieces.
 * The bins are exactly full, so their number is the optimum, whatever the search does to the cuts.
 */
record BinCuts(long capacity, List<Cut> cuts) implements InputFamily {
  private static final int PHASES = 6;
  private static final int MOST_CUTS = 3;
  private static final int MOST_PIECES = 8;

  /**
   * Phases arrive one after another. Within one, its pieces are spread evenly, each from an offset.
   */
  record Piece(long size, int phase, double offset) {
    Piece resized(long changed) {
      return new Piece(changed, phase, offset);
    }
  }

  /** One way to cut a bin, and how many bins are cut so for each one of the other ways. */
  record Cut(int copies, List<Piece> pieces) {}

  private record Arrival(long size, double time) {}

  static BinCuts random(long capacity, RandomGenerator random) {
    BinCuts cutting =
        new BinCuts(capacity, List.of(new Cut(1, List.of(new Piece(capacity, 0, 0)))));
    for (int i = 0; i < 12; i++) {
      cutting = cutting.mutate(random);
    }
    return cutting;
  }

  @Override
  public String origin() {
    return "the search";
  }

  @Override
  public Member withOptimum(int bins) {
    int perRound = cuts.stream().mapToInt(Cut::copies).sum();
    int rounds = (bins + perRound - 1) / perRound;
    List<Arrival> arrivals = new ArrayList<>();
    for (Cut cut : cuts) {
      int count = rounds * cut.copies();
      for (Piece piece : cut.pieces()) {
        for (int i = 0; i < count; i++) {
          arrivals.add(new Arrival(piece.size(), piece.phase() + (i + piece.offset()) / count));
        }
      }
    }
    return new Member(
        arrivals.stream()
            .sorted(Comparator.comparingDouble(Arrival::time))
            .mapToLong(Arrival::size)
            .toArray(),
        (long) rounds * perRound);
  }

  BinCuts mutate(RandomGenerator random) {
    List<Cut> changed = new ArrayList<>(cuts);
    int which = random.nextInt(changed.size());
    Cut cut = changed.get(which);
    int kind = random.nextInt(12);
    if (kind == 0 && changed.size() < MOST_CUTS) {
      changed.add(new Cut(1, recut(cut.pieces(), random)));
    } else if (kind == 1 && changed.size() > 1) {
      changed.remove(which);
    } else if (kind == 2) {
      changed.set(which, new Cut(1 + random.nextInt(12), cut.pieces()));
    } else {
      changed.set(which, new Cut(cut.copies(), recut(cut.pieces(), random)));
    }
    return new BinCuts(capacity, List.copyOf(changed));
  }

  /** Moves a piece in time, splits it, merges it with another, or moves the edge between two. */
  private List<Piece> recut(List<Piece> before, RandomGenerator random) {
    List<Piece> pieces = new ArrayList<>(before);
    Piece piece = pieces.remove(random.nextInt(pieces.size()));
    int kind = random.nextInt(5);
    if (kind == 0) {
      pieces.add(new Piece(piece.size(), random.nextInt(PHASES), random.nextDouble()));
      return pieces;
    }
    boolean split = pieces.isEmpty() || (kind == 1 && before.size() < MOST_PIECES);
    Piece other =
        split
            ? new Piece(0, random.nextInt(PHASES), random.nextDouble())
            : pieces.remove(random.nextInt(pieces.size()));
    long both = piece.size() + other.size();
    long size =
        kind == 2 && !split
            ? both
            : Math.max(1, Math.min(both, telling(piece.size(), both, random)));
    pieces.add(piece.resized(size));
    if (size < both) {
      pieces.add(other.resized(both - size));
    }
    return pieces;
  }

  /** Worst cases live just beside the fractions 1/j, so most sizes are tried there. */
  private long telling(long current, long most, RandomGenerator random) {
    long nudge = 1 + (long) Math.pow(capacity / 8.0, random.nextDouble());
    return switch (random.nextInt(4)) {
      case 0 -> capacity / (capacity / most + 1) + 1;
      case 1 -> capacity / random.nextInt(2, 14) + (random.nextInt(4) == 0 ? -nudge : nudge);
      case 2 -> current + (random.nextBoolean() ? nudge : -nudge);
      default -> 1 + random.nextLong(most);
    };
  }
}

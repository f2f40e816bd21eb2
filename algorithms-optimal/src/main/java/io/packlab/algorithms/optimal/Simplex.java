package io.packlab.algorithms.optimal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Covers each row's count with fractions of known columns, at the least cost. It is the revised
 * simplex method: dual to become feasible, and then primal with Devex pricing.
 *
 * <p>Column i is the surplus of row i. Next comes a column for each row, which stays, and then the
 * others. Nothing here needs to be exact, since neither a bound nor a packing is taken from it
 * unchecked.
 */
final class Simplex {
  private static final double TOLERANCE = 1e-9;
  private static final double LEAST_PIVOT = 1e-7;

  /** Counts and costs are perturbed by this much, since the program is very degenerate. */
  private static final double PERTURBATION = 1e-6;

  /** The price of each type. */
  final double[] duals;

  private final int rows;
  private final Effort effort;
  private final SplittableRandom random;
  private final BasisInverse inverse;
  private final double[] demands;
  private final int[] basis;
  private final double[] values;

  private Pattern[] columns = new Pattern[0];
  private double[] costs = {};
  private double[] reduced = {};
  private double[] weights = {};
  private boolean[] basic = {};
  private int count;
  private long entries;
  private int sinceRestart;

  /**
   * With {@code eased}, the counts are perturbed downward, so that a tight limit stays feasible.
   */
  Simplex(long[] counts, boolean eased, Effort effort, SplittableRandom random) {
    this.effort = effort;
    this.random = random;
    rows = counts.length;
    inverse = new BasisInverse(rows, effort);
    demands = new double[rows];
    duals = new double[rows];
    values = new double[rows];
    basis = new int[rows];
    for (int type = 0; type < rows; type++) {
      demands[type] =
          (double) counts[type]
              + (eased ? -PERTURBATION : PERTURBATION) * (1 + random.nextDouble());
      add(Pattern.of(type, 1), 0);
    }
  }

  /** Adds a column, and returns its index. */
  int add(Pattern pattern, double cost) {
    if (count == columns.length) {
      int length = 8 * rows + 2 * count;
      columns = Arrays.copyOf(columns, length);
      costs = Arrays.copyOf(costs, length);
      reduced = Arrays.copyOf(reduced, length);
      weights = Arrays.copyOf(weights, length);
      basic = Arrays.copyOf(basic, length);
    }
    set(count, pattern, cost);
    entries += 2 + pattern.length();
    return count++;
  }

  /** Builds a basis of as many of these columns as are independent, and of surpluses. */
  void restart(int[] wanted) {
    inverse.reset();
    Arrays.fill(basic, false);
    Arrays.setAll(basis, row -> row);
    Arrays.fill(basic, 0, rows, true);
    boolean[] slack = new boolean[rows];
    Arrays.stream(wanted).filter(column -> column < rows).forEach(column -> slack[column] = true);
    for (int column : wanted) {
      if (!basic[column]) {
        inverse.aim(columns[column], 1);
        int place = -1;
        double largest = LEAST_PIVOT;
        for (int row = 0; row < rows; row++) {
          double size = basis[row] == row && !slack[row] ? Math.abs(inverse.direction[row]) : 0;
          if (size > largest) {
            largest = size;
            place = row;
          }
        }
        if (place >= 0) {
          swap(column, place);
        }
      }
    }
    inverse.times(demands, values);
    sinceRestart = 0;
    reprice();
  }

  /** Returns whether it reached the optimum. If not, the effort is over or the basis is unsound. */
  boolean solve() {
    if (sinceRestart > 100 + 4 * rows) {
      restart(basis.clone());
    }
    return makeFeasible() && makeOptimal();
  }

  /** The patterns in the basis with their values, unperturbed. */
  List<FractionalBins> solution() {
    List<FractionalBins> shares = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      if (basis[row] >= rows) {
        double nearest = Math.rint(values[row]);
        boolean whole = Math.abs(values[row] - nearest) < 100 * PERTURBATION;
        shares.add(new FractionalBins(columns[basis[row]], whole ? nearest : values[row]));
      }
    }
    return shares;
  }

  boolean hasSurplus(int type) {
    return basic[type];
  }

  /** The patterns outside the basis, up to so many of the most promising. */
  List<Pattern> spare(int most) {
    double limit = limit(most);
    List<Pattern> spare = new ArrayList<>();
    for (int column = 2 * rows; column < count && spare.size() < most; column++) {
      if (!basic[column] && reduced[column] <= limit) {
        spare.add(columns[column]);
      }
    }
    return spare;
  }

  /** Once there are twice as many, drops all but about so many of the patterns that were added. */
  void thin(int most) {
    if (count - 2 * rows < 2 * most) {
      return;
    }
    double limit = limit(most);
    int[] moved = new int[count];
    int kept = 0;
    entries = 0;
    for (int column = 0; column < count; column++) {
      boolean inBasis = basic[column];
      if (column < 2 * rows || inBasis || reduced[column] < limit) {
        set(kept, columns[column], costs[column]);
        basic[kept] = inBasis;
        entries += 2 + columns[kept].length();
        moved[column] = kept++;
      }
    }
    count = kept;
    Arrays.setAll(basis, row -> moved[basis[row]]);
  }

  /** The reduced cost under which the basis and so many more of the added patterns lie. */
  private double limit(int most) {
    double[] sorted = Arrays.copyOfRange(reduced, 2 * rows, count);
    Arrays.sort(sorted);
    effort.spend(40L * sorted.length);
    return most + rows < sorted.length ? sorted[most + rows] : Double.MAX_VALUE;
  }

  private void set(int column, Pattern pattern, double cost) {
    columns[column] = pattern;
    costs[column] = cost;
    basic[column] = false;
    reduced[column] = cost - times(column, duals);
    weights[column] = 1;
  }

  private double times(int column, double[] byType) {
    return column < rows ? -byType[column] : columns[column].total(byType);
  }

  private void reprice() {
    double[] basicCosts = new double[rows];
    Arrays.setAll(basicCosts, row -> costs[basis[row]]);
    inverse.leftTimes(basicCosts, duals);
    for (int column = 0; column < count; column++) {
      reduced[column] = costs[column] - times(column, duals);
      weights[column] = 1;
    }
    effort.spend(entries);
  }

  /** Dual steepest edge, under costs that are raised until the basis is dual feasible. */
  private boolean makeFeasible() {
    if (Arrays.stream(values).allMatch(value -> value >= -LEAST_PIVOT)) {
      return true;
    }
    for (int column = 0; column < count; column++) {
      reduced[column] = Math.max(0, reduced[column]) + PERTURBATION * (1 + random.nextDouble());
    }
    double[] norms = new double[rows];
    double[] slopes = new double[count];
    for (int place; (place = mostInfeasible(norms)) >= 0; ) {
      inverse.readRow(place);
      int entering = -1;
      double ratio = Double.MAX_VALUE;
      for (int column = 0; column < count; column++) {
        double slope = basic[column] ? 0 : -times(column, inverse.row);
        slopes[column] = slope;
        if (slope > LEAST_PIVOT && Math.max(0, reduced[column]) + TOLERANCE < ratio * slope) {
          ratio = (Math.max(0, reduced[column]) + TOLERANCE) / slope;
          entering = column;
        }
      }
      if (entering < 0 || effort.isOver()) {
        return false;
      }
      for (int column = 0; column < count; column++) {
        reduced[column] -= ratio * slopes[column];
      }
      reduced[basis[place]] = ratio;
      aim(entering);
      step(entering, place, values[place] / inverse.direction[place]);
    }
    reprice();
    return true;
  }

  private int mostInfeasible(double[] norms) {
    inverse.rowNorms(norms);
    int place = -1;
    double worst = 0;
    for (int row = 0; row < rows; row++) {
      if (values[row] < -TOLERANCE && values[row] * values[row] > worst * norms[row]) {
        worst = values[row] * values[row] / norms[row];
        place = row;
      }
    }
    return place;
  }

  private boolean makeOptimal() {
    Arrays.fill(weights, 1);
    for (int entering; (entering = steepest()) >= 0; ) {
      aim(entering);
      int place = firstToVanish();
      if (place < 0 || effort.isOver()) {
        return false;
      }
      int leaving = basis[place];
      double gain = reduced[entering];
      double weight = Math.min(weights[entering], 1 / PERTURBATION);
      step(entering, place, Math.max(0, values[place]) / inverse.direction[place]);
      BasisInverse.add(duals, inverse.row, gain);
      reduced[leaving] = 0;
      weights[leaving] = 1;
      for (int column = 0; column < count; column++) {
        if (!basic[column]) {
          double slope = times(column, inverse.row);
          reduced[column] -= gain * slope;
          double steeper = slope * slope * weight;
          weights[column] = steeper > weights[column] ? steeper : weights[column];
        }
      }
      reduced[entering] = 0;
    }
    return true;
  }

  private int steepest() {
    int entering = -1;
    double best = 0;
    for (int column = 0; column < count; column++) {
      double cost = reduced[column];
      if (cost < -TOLERANCE && cost * cost > best * weights[column] && !basic[column]) {
        best = cost * cost / weights[column];
        entering = column;
      }
    }
    return entering;
  }

  /** The tolerance in the ratio favours large pivots. */
  private int firstToVanish() {
    int place = -1;
    double ratio = Double.MAX_VALUE;
    for (int row = 0; row < rows; row++) {
      double slope = inverse.direction[row];
      double value = (values[row] > 0 ? values[row] : 0) + TOLERANCE / 10;
      if (slope > LEAST_PIVOT && value < ratio * slope) {
        ratio = value / slope;
        place = row;
      }
    }
    return place;
  }

  private void aim(int column) {
    inverse.aim(columns[column], column < rows ? -1 : 1);
  }

  private void step(int entering, int place, double length) {
    BasisInverse.add(values, inverse.direction, -length);
    values[place] = length;
    swap(entering, place);
    sinceRestart++;
    effort.spend(2 * entries);
  }

  private void swap(int entering, int place) {
    inverse.pivot(place);
    basic[basis[place]] = false;
    basic[entering] = true;
    basis[place] = entering;
  }
}

package io.packlab.algorithms.optimal;

import java.util.Arrays;

/** The inverse of a basis, dense and by columns, so that its updates are vectorised. */
final class BasisInverse {
  private static final double ZERO = 1e-13;

  /** The entering column in terms of the basis. */
  final double[] direction;

  /** The row that was last read, or pivoted on. */
  final double[] row;

  private final int size;
  private final double[][] columns;
  private final Effort effort;

  BasisInverse(int size, Effort effort) {
    this.size = size;
    this.effort = effort;
    columns = new double[size][size];
    direction = new double[size];
    row = new double[size];
  }

  /** Becomes the inverse of the basis of all surpluses. */
  void reset() {
    for (int i = 0; i < size; i++) {
      Arrays.fill(columns[i], 0);
      columns[i][i] = -1;
    }
    effort.spend((long) size * size);
  }

  void aim(Pattern column, double sign) {
    Arrays.fill(direction, 0);
    for (int i = 0; i < column.length(); i++) {
      add(direction, columns[column.type(i)], sign * column.copies(i));
    }
    effort.spend((long) size * (4 + column.length() / 4));
  }

  void readRow(int index) {
    for (int j = 0; j < size; j++) {
      row[j] = columns[j][index];
    }
  }

  /** Puts the column that was aimed at in this place of the basis. */
  void pivot(int place) {
    double reciprocal = 1 / direction[place];
    long updated = 0;
    for (int j = 0; j < size; j++) {
      double[] column = columns[j];
      double factor = Math.abs(column[place]) > ZERO ? column[place] * reciprocal : 0;
      if (factor != 0) {
        add(column, direction, -factor);
        updated++;
      }
      column[place] = factor;
      row[j] = factor;
    }
    effort.spend(3L * size + updated * (15 + size / 5));
  }

  void times(double[] vector, double[] product) {
    Arrays.fill(product, 0);
    for (int j = 0; j < size; j++) {
      add(product, columns[j], vector[j]);
    }
    effort.spend((long) size * size / 4);
  }

  void leftTimes(double[] vector, double[] product) {
    for (int j = 0; j < size; j++) {
      double sum = 0;
      for (int i = 0; i < size; i++) {
        sum += vector[i] * columns[j][i];
      }
      product[j] = sum;
    }
    effort.spend((long) size * size);
  }

  /** The squared length of each row. */
  void rowNorms(double[] norms) {
    Arrays.fill(norms, 0);
    for (double[] column : columns) {
      for (int i = 0; i < norms.length; i++) {
        norms[i] += column[i] * column[i];
      }
    }
    effort.spend((long) size * size / 4);
  }

  static void add(double[] to, double[] from, double factor) {
    for (int i = 0; i < to.length; i++) {
      to[i] += factor * from[i];
    }
  }
}

package io.packlab.algorithms.optimal;

/**
 * A decision about two types, which may be the same: so many pairs of them are merged together.
 *
 * @param parts whether the items of the two that are left must then stay apart
 */
record PairBranch(int one, int other, int merged, boolean parts) {
  static final PairBranch NONE = new PairBranch(-1, -1, 0, false);

  Pattern pair() {
    return new Pattern.Builder().add(one, 1).add(other, 1).take();
  }

  boolean involves(int type) {
    return type == one || type == other;
  }

  int pairsIn(Pattern pattern) {
    return one == other
        ? pattern.copiesOf(one) / 2
        : Math.min(pattern.copiesOf(one), pattern.copiesOf(other));
  }
}

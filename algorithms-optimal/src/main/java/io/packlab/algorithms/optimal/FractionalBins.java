package io.packlab.algorithms.optimal;

/** How many bins of a pattern the linear program uses, in fractions. */
record FractionalBins(Pattern pattern, double bins) {
  int whole() {
    return (int) bins;
  }
}

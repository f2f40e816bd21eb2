package io.packlab.algorithms.optimal;

/** Euclid's algorithm. */
final class Divisors {
  private Divisors() {}

  static long gcd(long a, long b) {
    return b == 0 ? a : gcd(b, a % b);
  }
}

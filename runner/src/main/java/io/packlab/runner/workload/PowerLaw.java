package io.packlab.runner.workload;

import java.util.random.RandomGenerator;

/**
 * Draws i from 1..n with weight i^-s, by rejection-inversion (H&ouml;rmann and Derflinger, ACM
 * TOMACS 6, 1996). It uses StrictMath, since Math's last digit depends on the JVM and the
 * processor.
 */
final class PowerLaw {
  /** Below this, a quotient is replaced by its series, which has no cancellation. */
  private static final double SMALL = 1e-8;

  private final int n;
  private final double s;
  private final double areaAtStart;
  private final double areaAtEnd;

  /** A point that is no further than this below its integer is accepted without a test. */
  private final double squeeze;

  PowerLaw(int n, double s) {
    this.n = n;
    this.s = s;
    areaAtStart = area(1.5) - 1;
    areaAtEnd = area(n + 0.5);
    squeeze = 2 - pointOf(area(2.5) - weight(2));
  }

  int next(RandomGenerator random) {
    while (true) {
      double area = areaAtEnd + random.nextDouble() * (areaAtStart - areaAtEnd);
      double point = pointOf(area);
      int i = Math.max(1, Math.min(n, (int) (point + 0.5)));
      if (i - point <= squeeze || area >= area(i + 0.5) - weight(i)) {
        return i;
      }
    }
  }

  private double weight(double x) {
    return StrictMath.exp(-s * StrictMath.log(x));
  }

  /** The integral of the weight from 1 to x. */
  private double area(double x) {
    double log = StrictMath.log(x);
    double t = (1 - s) * log;
    return log * (Math.abs(t) > SMALL ? StrictMath.expm1(t) / t : 1 + t / 2 * (1 + t / 3));
  }

  /** The inverse of {@link #area}. */
  private double pointOf(double area) {
    double t = Math.max(-1, area * (1 - s));
    return StrictMath.exp(
        area * (Math.abs(t) > SMALL ? StrictMath.log1p(t) / t : 1 - t * (0.5 - t / 3)));
  }
}

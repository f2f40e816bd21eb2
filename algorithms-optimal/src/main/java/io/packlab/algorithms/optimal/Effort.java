package io.packlab.algorithms.optimal;

/** The work and the time that a search may still use. A step is about a nanosecond's work. */
final class Effort {
  static final long UNLIMITED = Long.MAX_VALUE;

  private static final class Meter {
    final long start;
    long steps;

    Meter(long start) {
      this.start = start;
    }
  }

  private final Meter meter;
  private final long lastStep;
  private final long lastNano;

  Effort(long steps, long nanos) {
    this(new Meter(System.nanoTime()), steps, nanos);
  }

  private Effort(Meter meter, long lastStep, long lastNano) {
    this.meter = meter;
    this.lastStep = lastStep;
    this.lastNano = lastNano;
  }

  void spend(long steps) {
    meter.steps += steps;
  }

  long spent() {
    return meter.steps;
  }

  boolean isTimed() {
    return lastNano != UNLIMITED;
  }

  boolean isOver() {
    return meter.steps >= lastStep
        || Thread.currentThread().isInterrupted()
        || (isTimed() && System.nanoTime() - meter.start >= lastNano);
  }

  /** A part of this effort, which is charged for what the part spends. */
  Effort atMost(long steps) {
    return new Effort(meter, meter.steps + Math.min(steps, lastStep - meter.steps), lastNano);
  }

  /** So many steps that this effort is not charged for, within its time. */
  Effort extra(long steps) {
    return new Effort(new Meter(meter.start), steps, lastNano);
  }

  /** The same steps, in a time that leaves a quarter of this one's, but at most so much. */
  Effort leavingTime(long mostNanos) {
    return isTimed()
        ? new Effort(meter, lastStep, lastNano - Math.min(mostNanos, lastNano / 4))
        : this;
  }

  /** The part that is one in so many of what is left. */
  Effort share(int parts) {
    long now = System.nanoTime() - meter.start;
    return new Effort(
        meter,
        meter.steps + (lastStep - meter.steps) / parts,
        isTimed() ? now + (lastNano - now) / parts : UNLIMITED);
  }
}

package io.packlab.runner;

import io.packlab.api.Algorithm;
import io.packlab.api.Bins;
import io.packlab.api.Need;
import java.util.Optional;

/** Says what needed the memory that is lacking. */
public final class Memory {
  private static final long MEGABYTE = 1 << 20;

  /** The share of the heap that one thing can have. The rest is the collector's, and packlab's. */
  private static final double USABLE = 0.65;

  private Memory() {}

  /**
   * Completes a sentence about a need that is known beforehand, if the heap is too small for it.
   */
  public static Optional<String> shortfall(double bytes) {
    return bytes <= USABLE * Runtime.getRuntime().maxMemory()
        ? Optional.empty()
        : Optional.of("needs " + (long) (bytes / MEGABYTE) + " MB of memory; " + advice(bytes));
  }

  /** Completes "... ran out of memory", for an algorithm that ran alone. */
  public static String cause(Algorithm algorithm, boolean plugin) {
    String cause;
    if (Models.isOffline(algorithm)) {
      cause = "it is offline, so it holds every item; use an online algorithm, or ";
    } else if (algorithm.needs().contains(Need.LENGTH)) {
      cause = "it needs the length, so a stream is held to its end; use an online algorithm, or ";
    } else if (algorithm.maxOpen() == Bins.UNBOUNDED) {
      cause =
          "it keeps every bin open"
              + (plugin ? ", and its plugin may be keeping more" : "")
              + "; use a bounded k, or ";
    } else if (plugin) {
      cause = "its plugin may be keeping what it no longer needs; mend that, or ";
    } else {
      cause = algorithm.maxOpen() > 10_000 ? "its open bins fill the heap; use a lower k, or " : "";
    }
    return ": " + cause + advice();
  }

  /** For a job that holds its items, and whose solver is no plugin. */
  public static RunException failure(Algorithm solver, OutOfMemoryError lack) {
    return new RunException(solver + " ran out of memory" + cause(solver, false), lack);
  }

  public static String advice() {
    return advice((double) Runtime.getRuntime().maxMemory());
  }

  private static String advice(double bytes) {
    return "allow more than the "
        + Runtime.getRuntime().maxMemory() / MEGABYTE
        + " MB of this heap, as with JAVA_OPTS=-Xmx"
        + (long) Math.ceil(2 * bytes / MEGABYTE / 1024)
        + "g";
  }
}

package io.packlab.runner.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a figure shows. The component names are keys of manifest.json.
 *
 * @param x for a plot, an axis of the plan or a column of the results; and so is {@code y}
 * @param workloads their names or those of their entries, or none for all
 * @param algorithms their names, or none for all
 * @param maxK if set, each algorithm is shown only at its most open bins up to this many
 */
public record FigureSpec(
    String name,
    Type type,
    String x,
    String y,
    List<String> workloads,
    List<String> algorithms,
    Scale xScale,
    Scale yScale,
    @Nullable Integer maxK) {
  /** As x, each algorithm's limit on open bins, whether or not a parameter sets it. */
  public static final String OPEN_BINS = "open-bins";

  /** May go before an axis of the workloads, to tell it from a parameter of the same name. */
  public static final String OF_WORKLOAD = "workload.";

  /** The kinds of figure. */
  public enum Type {
    /** A line for each algorithm, and a panel for each workload. */
    PLOT,

    /** A row for each workload, and a column for each algorithm. It has no x. */
    HEAT_MAP,

    /** A histogram of each workload's sizes. It has neither x nor y. */
    SIZES
  }

  /** How values are spread along an axis. */
  public enum Scale {
    AUTO,
    LINEAR,
    LOG
  }
}

package io.packlab.runner.sweep;

import java.io.Serializable;
import java.util.List;

/** Some cells of one workload over a range of trials. It names items and carries none. */
public record Task(int workload, int firstTrial, int lastTrial, List<Integer> cells)
    implements Serializable {
  Task with(List<Integer> others) {
    return new Task(workload, firstTrial, lastTrial, others);
  }
}

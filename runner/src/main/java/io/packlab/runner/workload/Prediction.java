package io.packlab.runner.workload;

import static java.util.Objects.requireNonNull;

import io.packlab.output.Checksum;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;

/** Where the sizes come from that an algorithm is given before a trial. */
public sealed interface Prediction {
  long[] sizes(Workload workload, int trial);

  /** What the sizes depend on, besides the workload and the keys of the plan that name the cell. */
  String identity(Workload workload);

  /** The trial's first items. */
  record Prefix(long count) implements Prediction {
    @Override
    public long[] sizes(Workload workload, int trial) {
      return workload.open(trial).first(count);
    }

    @Override
    public String identity(Workload workload) {
      return "";
    }
  }

  /** Draws of its own from the workload. */
  record Sample(long count) implements Prediction {
    @Override
    public long[] sizes(Workload workload, int trial) {
      return workload.sample(trial, count).first(Trial.MOST_HELD);
    }

    @Override
    public String identity(Workload workload) {
      return "seed " + workload.seed();
    }
  }

  /** Draws from another distribution, which is set up for each capacity of the workload. */
  record OtherSample(Map<Long, GeneratedWorkload> byCapacity) implements Prediction {
    @Override
    public long[] sizes(Workload workload, int trial) {
      GeneratedWorkload other = requireNonNull(byCapacity.get(workload.capacity(trial)));
      return new Sample(other.items()).sizes(other, trial);
    }

    @Override
    public String identity(Workload workload) {
      return HexFormat.of()
          .formatHex(
              Checksum.of(
                  new TreeMap<>(byCapacity)
                      .values().stream().map(Workload::identity).toList().toString()));
    }
  }
}

package io.packlab.runner.workload;

import io.packlab.input.items.Instance;
import io.packlab.output.NumberText;
import io.packlab.runner.bounds.LowerBounds;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A file's instances as trials. Shuffled, the trials go round the instances as often as asked.
 *
 * @param reading the file's checksum and the options it was read with
 */
public record FileWorkload(
    List<Instance> instances,
    List<String> instanceNames,
    Map<String, String> reading,
    ArrivalOrder order,
    long seed,
    int shuffles)
    implements Workload {
  @Override
  public int trials() {
    return order == ArrivalOrder.SHUFFLED ? shuffles : instances.size();
  }

  @Override
  public long items() {
    return instances.stream().mapToLong(Instance::count).sum() / instances.size();
  }

  @Override
  public Map<String, String> identity() {
    Map<String, String> identity = new TreeMap<>(reading);
    identity.put("order", order.name());
    if (order == ArrivalOrder.SHUFFLED) {
      identity.put("seed", Long.toString(seed));
    }
    return identity;
  }

  @Override
  public List<Long> capacities() {
    return instances.stream().map(instance -> instance.scale.capacity()).distinct().toList();
  }

  @Override
  public boolean isReordered() {
    return order != ArrivalOrder.GIVEN;
  }

  @Override
  public Trial open(int trial) {
    return order.apply(
        Trial.of(instanceOf(trial)),
        () -> TrialRandom.provider(new TrialRandom(identity(), trial)));
  }

  @Override
  public long capacity(int trial) {
    return instanceOf(trial).scale.capacity();
  }

  /** The draws are from the trial's own instance, with replacement. */
  @Override
  public Trial sample(int trial, long count) {
    Instance instance = instanceOf(trial);
    TrialRandom random =
        new TrialRandom(Map.of("seed", Long.toString(seed), "prediction", ""), trial);
    return new Trial(
        capacity(trial),
        instance.count() == 0 ? 0 : count,
        0,
        0,
        (block, taken) -> {
          for (int i = 0; i < taken; i++) {
            block[i] = instance.size(random.nextInt(instance.count()));
          }
        });
  }

  private Instance instanceOf(int trial) {
    return instances.get((trial - 1) % instances.size());
  }

  @Override
  public List<String> contents() {
    return instances.stream().map(FileWorkload::content).toList();
  }

  @Override
  public boolean hasOversize() {
    return instances.stream().anyMatch(instance -> instance.alone() > 0);
  }

  @Override
  public boolean hasBreaks() {
    return !isReordered()
        && instances.stream()
            .anyMatch(
                i -> IntStream.of(i.oversizePlaces()).anyMatch(at -> at > 0 && at < i.count()));
  }

  /** An instance's items and their total size in bins, as a stored trial has them. */
  public static String content(long items, double volume) {
    return items + " " + NumberText.significant(volume, 12);
  }

  private static String content(Instance instance) {
    LowerBounds bounds = new LowerBounds(instance.scale.capacity(), false);
    IntStream.range(0, instance.count()).forEach(i -> bounds.add(instance.size(i)));
    return content(instance.count() + instance.alone(), bounds.volume() + instance.alone());
  }
}

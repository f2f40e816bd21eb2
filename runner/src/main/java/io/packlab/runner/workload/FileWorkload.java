package io.packlab.runner.workload;

import io.packlab.input.items.Instance;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A file's instances as trials. Shuffled, the trials go round the instances as often as asked.
 *
 * @param reading the file's checksum and the options it was read with
 */
public record FileWorkload(
    List<Instance> instances, Map<String, String> reading, Order order, long seed, int shuffles)
    implements Workload {
  @Override
  public int trials() {
    return order == Order.SHUFFLED ? shuffles : instances.size();
  }

  @Override
  public long items() {
    return instances.stream().mapToLong(Instance::count).sum() / instances.size();
  }

  @Override
  public Map<String, String> identity() {
    Map<String, String> identity = new TreeMap<>(reading);
    identity.put("order", order.name());
    if (order == Order.SHUFFLED) {
      identity.put("seed", Long.toString(seed));
    }
    return identity;
  }

  @Override
  public Trial open(int trial) {
    return order.apply(
        Trial.of(instances.get((trial - 1) % instances.size())),
        () -> TrialRandom.provider(new TrialRandom(identity(), trial)));
  }

  @Override
  public List<String> instanceNames() {
    return instances.stream().map(instance -> instance.name).toList();
  }
}

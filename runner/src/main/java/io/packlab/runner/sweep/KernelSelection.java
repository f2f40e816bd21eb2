package io.packlab.runner.sweep;

import io.packlab.api.Algorithm;
import io.packlab.api.Model;
import io.packlab.runner.plan.Plan;
import java.util.Optional;
import java.util.function.Supplier;

/** Decides which cells of a plan run on kernels. */
final class KernelSelection {
  /** With fewer items in a cell, the general path is done before a kernel is compiled. */
  private static final long LEAST_ITEMS = 300_000;

  private final Plan plan;
  private final Optional<Kernels> kernels;

  KernelSelection(Plan plan) {
    this.plan = plan;
    this.kernels = plan.vector() ? Kernels.find() : Optional.empty();
  }

  int lanes() {
    return kernels.map(Kernels::lanes).orElse(1);
  }

  Optional<Supplier<Kernels.Kernel>> kernel(int cell, int trials) {
    long capacity = plan.workloadOf(cell).generatedCapacity().orElse(Long.MAX_VALUE);
    Algorithm algorithm = plan.cells().get(cell).algorithm();
    if (capacity > Integer.MAX_VALUE
        || (double) plan.workloadOf(cell).items() * plan.workloadOf(cell).trials() < LEAST_ITEMS
        || algorithm.model() != Model.ONLINE
        || plan.cells().get(cell).contender().maxWait().isPresent()
        || plan.registry().usesPlugin(algorithm)) {
      return Optional.empty();
    }
    return kernels.flatMap(
        found -> found.forAlgorithm(algorithm, (int) capacity, Math.min(trials, found.lanes())));
  }
}

package io.packlab.runner.sweep;

import io.packlab.api.Algorithm;
import io.packlab.api.Model;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.workload.Workload;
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
    // Loading the Vector API takes a while.
    this.kernels =
        plan.vector() && plan.workloads().stream().anyMatch(each -> suitsKernels(each.workload()))
            ? Kernels.find()
            : Optional.empty();
  }

  private static boolean suitsKernels(Workload workload) {
    return workload.generatedCapacity().orElse(Long.MAX_VALUE) <= Integer.MAX_VALUE
        && (double) workload.items() * workload.trials() >= LEAST_ITEMS;
  }

  int lanes() {
    return kernels.map(Kernels::lanes).orElse(1);
  }

  Optional<Supplier<Kernels.Kernel>> kernel(int cell, int trials) {
    long capacity = plan.workloadOf(cell).generatedCapacity().orElse(Long.MAX_VALUE);
    Algorithm algorithm = plan.cells().get(cell).algorithm();
    if (!suitsKernels(plan.workloadOf(cell))
        || algorithm.model() != Model.ONLINE
        || plan.cells().get(cell).contender().maxWait().isPresent()
        || plan.registry().usesPlugin(algorithm)) {
      return Optional.empty();
    }
    return kernels.flatMap(
        found -> found.forAlgorithm(algorithm, (int) capacity, Math.min(trials, found.lanes())));
  }
}

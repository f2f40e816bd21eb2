package io.packlab.kernels;

import com.google.auto.service.AutoService;
import io.packlab.api.Algorithm;
import io.packlab.runner.sweep.Kernels;
import java.util.Optional;
import java.util.function.LongToIntFunction;
import java.util.function.Supplier;

/** Picks a kernel for a built-in algorithm. It touches the Vector API only once that is loaded. */
@AutoService(Kernels.class)
public final class VectorKernels implements Kernels {
  private static final String MODULE = "jdk.incubator.vector";

  /** With fewer lanes than AVX2's, the general path is about as fast. */
  private static final int FEWEST_LANES = 8;

  /**
   * A kernel walks all its bins for each item; past this many for each trial in it, indexes win.
   */
  private static final int BINS_PER_TRIAL = 42;

  private static final int LANES =
      loadVectorApi() && VectorLanes.COUNT >= FEWEST_LANES ? VectorLanes.COUNT : 0;

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public Optional<Supplier<Kernel>> forAlgorithm(Algorithm algorithm, int capacity, int trials) {
    int k = algorithm.maxOpen();
    int m = algorithm.settings().classCount();
    Supplier<LongToIntFunction> classes =
        () -> algorithm.classifier().orElseThrow().start(capacity, algorithm.settings());
    return switch (algorithm.classifier().map(classifier -> classifier.name() + "+").orElse("")
        + algorithm.strategy().name()) {
      case "next-fit" -> ifWorthIt(1, trials, () -> new AgeOrderKernel(1, capacity));
      case "next-k-fit" -> ifWorthIt(k, trials, () -> new AgeOrderKernel(k, capacity));
      case "bounded-best-fit" -> ifWorthIt(k, trials, () -> BestFitBins.bestFit(k, capacity));
      case "rom" ->
          ifWorthIt(k, trials, () -> new MatchKernel(k, 1, capacity, /* closeMatched= */ true));
      case "nc-rom" ->
          ifWorthIt(k, trials, () -> new MatchKernel(k, 1, capacity, /* closeMatched= */ false));
      case "harmonic-match+s-rom" ->
          ifWorthIt(k, trials, () -> new MatchKernel(k, m, capacity, /* closeMatched= */ false));
      case "harmonic-match+rom" ->
          m > BINS_PER_TRIAL
              ? Optional.empty()
              : ifWorthIt(k / m, trials, () -> new PartitionKernel(k, m, capacity, classes.get()));
      case "harmonic+next-fit" ->
          ifWorthIt(
              1,
              trials,
              () ->
                  m <= 2 * trials
                      ? new ClassBins(1, m, capacity)
                      : new ManyClassBins(m, capacity, trials, classes.get()));
      default -> Optional.empty();
    };
  }

  private static Optional<Supplier<Kernel>> ifWorthIt(
      int bins, int trials, Supplier<Kernel> kernel) {
    return trials > 1 && bins <= BINS_PER_TRIAL * trials ? Optional.of(kernel) : Optional.empty();
  }

  /**
   * With --add-modules the module is there already. The launcher instead exports the JDK's own
   * module loader, which gets it without the warning that --add-modules prints on every start.
   */
  private static boolean loadVectorApi() {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      // Only the optimising compiler turns the API into vector instructions.
      return VectorLanes.COUNT > 0
          && !System.getProperty("java.vm.info", "").matches(".*(interpreted|emulated-client).*");
    } catch (ReflectiveOperationException | RuntimeException | LinkageError absent) {
      return false;
    }
  }
}

package io.packlab.runner.sweep;

import static java.util.Objects.requireNonNull;

import io.packlab.runner.results.TrialResult;
import io.packlab.runner.results.TrialResult.Count;
import io.packlab.runner.results.TrialResult.Time;
import io.packlab.runner.sweep.Kernels.Kernel;
import io.packlab.runner.workload.Workload;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Several trials at once through kernels, each trial in a lane of its own. */
final class LanePass {
  private static final int BLOCK = 2048;

  private final Workload workload;
  private final int index;
  private final int lanes;
  private final WorkerStatus watch;

  LanePass(Workload workload, int index, int lanes, WorkerStatus watch) {
    this.workload = workload;
    this.index = index;
    this.lanes = lanes;
    this.watch = watch;
  }

  List<TrialResult> run(
      List<Integer> cells, Map<Integer, Supplier<Kernel>> makers, int first, int last) {
    List<Kernel> kernels =
        cells.stream().map(cell -> requireNonNull(makers.get(cell)).get()).toList();
    watch.begin(WorkerStatus.WORKLOAD, first, 0);
    List<TrialReader> tallies =
        IntStream.rangeClosed(first, last)
            .mapToObj(trial -> new TrialReader(workload.open(trial), trial))
            .toList();
    long[] block = new long[(int) Math.min(BLOCK, workload.items())];
    int[] sizes = new int[block.length * lanes];
    // A kernel is a hundred times as slow until it is compiled. Its fastest block gives its time.
    double[] fastest = new double[kernels.size()];
    Arrays.fill(fastest, Double.MAX_VALUE);
    long items = 0;
    for (int longest; (longest = interleave(tallies, block, sizes)) > 0; ) {
      long generating = watch.end();
      for (int c = 0; c < fastest.length; c++) {
        long start = System.nanoTime();
        kernels.get(c).pack(sizes, longest);
        fastest[c] = Math.min(fastest[c], (double) (System.nanoTime() - start) / longest);
      }
      items += longest;
      watch.begin(WorkerStatus.WORKLOAD, first, generating);
    }
    watch.end();
    double share = (double) items / tallies.size();
    return IntStream.range(0, tallies.size())
        .mapToObj(
            lane ->
                new TrialResult(
                    index,
                    first + lane,
                    tallies.get(lane).facts(),
                    IntStream.range(0, cells.size())
                        .mapToObj(
                            c ->
                                new Count(
                                    cells.get(c),
                                    kernels.get(c).bins(lane),
                                    kernels.get(c).peakOpen(lane),
                                    null,
                                    time(fastest[c], share, kernels.get(c).peakOpen(lane))))
                        .toList()))
        .toList();
  }

  /**
   * A compiled kernel takes about 2 ns a step for each of its bins, and 20 more. One that is not
   * takes a hundred times that.
   */
  private static Time time(double nanosPerStep, double share, int bins) {
    return new Time(
        nanosPerStep < 8.0 * bins + 100 ? Math.round(nanosPerStep * share) : Time.TOO_SHORT, true);
  }

  private int interleave(List<TrialReader> tallies, long[] block, int[] sizes) {
    int longest = 0;
    for (int lane = 0; lane < tallies.size(); lane++) {
      int count = tallies.get(lane).read(block);
      Arrays.fill(block, count, block.length, 0);
      for (int i = 0, at = lane; i < block.length; i++, at += lanes) {
        sizes[at] = (int) block[i];
      }
      longest = Math.max(longest, count);
    }
    return longest;
  }
}

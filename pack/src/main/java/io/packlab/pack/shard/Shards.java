package io.packlab.pack.shard;

import io.packlab.api.Algorithm;
import io.packlab.api.Oversize;
import io.packlab.api.Packing;
import io.packlab.input.text.RawBytes;
import io.packlab.pack.order.BinRules;
import io.packlab.pack.order.Goal;
import io.packlab.pack.order.Limits;
import io.packlab.pack.order.Order;
import io.packlab.pack.order.Progress;
import io.packlab.pack.order.SolveMethod;
import io.packlab.pack.order.Solver;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/** The tests of each worker. Every worker that has the same names and times finds the same ones. */
public final class Shards {
  private final TestTimes times;
  private final int workers;
  private final int[] workerOf;

  /** The solver must be set to a fixed amount of work, since no time limit is given. */
  public Shards(TestTimes times, int workers, Algorithm solver) {
    this.times = times;
    this.workers = workers;
    Order order =
        new Order(
            BinRules.of(Packing.MAX_CAPACITY, Oversize.FAIL, Limits.ofSearch(Optional.empty())));
    IntStream.range(0, times.names().size())
        .forEach(name -> order.add(null, times.millis(name), 1));
    SolveMethod method = new SolveMethod(solver, SolveMethod.Detail.CONTENTS, true);
    workerOf =
        Solver.solve(order, Goal.fixedBins(workers), method, Progress.UNWATCHED)
            .assignment()
            .binsOfRows(order);
  }

  /** Those of some names that go to a worker, which is numbered from 1. They keep their order. */
  public List<String> shareOf(int worker, Collection<String> names) {
    return names.stream().filter(name -> workerOf[times.indexOf(name)] == worker).toList();
  }

  public long millis(List<String> names) {
    return names.stream().mapToInt(times::indexOf).mapToLong(times::millis).sum();
  }

  /** A digest of every name with its worker, so that workers can tell whether they agree. */
  public String fingerprint() {
    CRC32 digest = new CRC32();
    digest.update(RawBytes.encode(Integer.toString(workers)));
    for (int name = 0; name < workerOf.length; name++) {
      digest.update(RawBytes.encode("\0" + workerOf[name] + "\0" + times.names().get(name)));
    }
    return HexFormat.of().toHexDigits((int) digest.getValue());
  }
}

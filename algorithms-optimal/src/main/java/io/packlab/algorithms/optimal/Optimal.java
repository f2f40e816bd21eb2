package io.packlab.algorithms.optimal;

import com.google.auto.service.AutoService;
import io.packlab.api.Buffer;
import io.packlab.api.CutPlan;
import io.packlab.api.CuttingStrategy;
import io.packlab.api.Need;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Parameter;
import io.packlab.api.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the fewest bins, or the cheapest of several stocks, and proves it. When its effort is over
 * it gives the best packing it has, which is never worse than Best Fit Decreasing's.
 * docs/design/optimal.md has the method.
 */
@AutoService(PackingStrategy.class)
public final class Optimal implements CuttingStrategy {
  private static final long MILLION = 1_000_000;
  private static final long MOST_EFFORT = 1_000_000_000;

  /** About what the passes for the least free stock and for few patterns take at most. */
  private static final long LATER_PASSES_NANOS = 1_000_000_000;

  private static final Parameter<Long> EFFORT =
      Parameter.integer(
          "effort",
          "millions of steps, of which a second holds about a thousand; a time limit lifts the"
              + " default",
          2000,
          0,
          MOST_EFFORT);

  @Override
  public String name() {
    return "optimal";
  }

  @Override
  public String summary() {
    return "offline: the fewest bins, with proof, or else the best found and the gap";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(EFFORT);
  }

  @Override
  public Set<Need> needs(Settings settings) {
    return Set.of(Need.TIME);
  }

  @Override
  public Holder start(Buffer buffer, Settings settings) {
    return new ItemHolder(buffer, () -> effort(settings, buffer.timeLimit()));
  }

  @Override
  public CutPlan<Long> cut(Job job, Settings settings) {
    Effort effort = effort(settings, job.timeLimit());
    CuttingProblem problem =
        new CuttingProblem(
            job.sizes().stream().mapToLong(CutPlan.Pieces::item).toArray(),
            job.sizes().stream().mapToInt(size -> Math.toIntExact(size.count())).toArray(),
            job.stocks(),
            job.maxItems());
    boolean goesOn =
        job.fewPatterns() || job.stocks().stream().anyMatch(stock -> stock.cost() == 0);
    PatternCounts cheapest =
        problem.solve(0, goesOn ? effort.leavingTime(LATER_PASSES_NANOS) : effort, job::report);
    PatternCounts layout = problem.withLeastFreeStock(cheapest, effort);
    return problem.plan(job.fewPatterns() ? problem.withFewPatterns(layout, effort) : layout);
  }

  private static Effort effort(Settings settings, Optional<Duration> limit) {
    long effort =
        limit.isPresent() ? settings.getOrElse(EFFORT, MOST_EFFORT) : settings.get(EFFORT);
    return new Effort(effort * MILLION, limit.map(Duration::toNanos).orElse(Effort.UNLIMITED));
  }
}

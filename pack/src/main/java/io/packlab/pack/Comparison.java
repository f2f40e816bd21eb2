package io.packlab.pack;

import com.fasterxml.jackson.core.JsonGenerator;
import io.packlab.api.Algorithm;
import io.packlab.api.AlgorithmException;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.items.SizeStream;
import io.packlab.input.quantity.Amount;
import io.packlab.output.Table;
import io.packlab.pack.held.OrderReader;
import io.packlab.pack.held.SearchWatcher;
import io.packlab.pack.order.SolveMethod;
import io.packlab.pack.order.Solver;
import io.packlab.pack.order.SolverResult;
import io.packlab.pack.request.PackRequest;
import io.packlab.pack.totals.PackTotals;
import io.packlab.pack.totals.PackTotals.Largest;
import io.packlab.runner.Deadline;
import io.packlab.runner.Memory;
import io.packlab.runner.Models;
import io.packlab.runner.plugin.MissingClass;
import io.packlab.runner.plugin.PluginContext;
import io.packlab.runner.plugin.Registry;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Every algorithm on one file, the best first. */
final class Comparison {
  /** For each algorithm, so that one slow heuristic cannot hold up the table. */
  private static final Duration TIME_LIMIT = Duration.ofSeconds(60);

  private static final Duration SHORT = Duration.ofSeconds(2);
  private static final Duration REPEAT = Duration.ofMillis(80);
  private static final int MOST_RUNS = 20;

  private record Outcome(Algorithm algorithm, PackTotals totals, long nanos) {
    long nanosPerItem() {
      return nanos / Math.max(1, totals.items());
    }
  }

  private final List<Outcome> outcomes = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final PackRequest request;
  private final List<OrderReader> instances = new ArrayList<>();
  private final boolean splits;
  private @Nullable InputException refusal;
  private boolean failed;

  Comparison(PackRequest request, Registry registry, SizeStream input) {
    this.request = request;
    splits = request.goal().countsLargest();
    read(input);
    // The built-ins go first, since a plugin may use up the memory.
    for (Algorithm algorithm :
        request.algorithms().stream()
            .sorted(Comparator.comparing(a -> registry.plugins(a).size()))
            .toList()) {
      Optional<String> fault = registry.fault(algorithm);
      try (PluginContext unused = registry.enter(algorithm)) {
        if (fault.isEmpty()) {
          run(algorithm);
        }
      } catch (InputException unsupported) {
        String why = Messages.of(unsupported);
        notes.add(
            "- " + (why.startsWith(algorithm.toString()) ? "" : algorithm + ": ") + why + ".");
        refusal = refusal == null || Solver.searches(algorithm) ? unsupported : refusal;
      } catch (AlgorithmException e) {
        fault = Optional.of(Messages.of(e) + MissingClass.remedy(e));
      } catch (OutOfMemoryError e) {
        if (Solver.searches(algorithm) && !registry.usesPlugin(algorithm)) {
          // A search needs far more than the sizes, and an input can be too large for it alone.
          notes.add("- " + algorithm + " needs more memory; " + Memory.advice() + ".");
          continue;
        }
        fault =
            Optional.of(
                "ran out of memory" + Memory.cause(algorithm, registry.usesPlugin(algorithm)));
      }
      failed |= fault.isPresent();
      fault.ifPresent(
          why -> notes.add("failed: " + algorithm + ": " + why + registry.cite(algorithm) + "."));
    }
    if (splits && outcomes.isEmpty() && refusal != null) {
      throw refusal;
    }
    outcomes.sort(
        Comparator.comparing(
                (Outcome each) -> each.totals.largest().map(Largest::level).orElse(Amount.ZERO))
            .thenComparingLong(each -> splits ? 0 : each.totals.bins())
            .thenComparing(each -> each.algorithm.name()));
  }

  private void read(SizeStream input) {
    try {
      for (boolean more = input.nextWholeRow(); more; ) {
        instances.add(new OrderReader(input, request.reading(), request.goal(), request.limits()));
        more = instances.get(instances.size() - 1).read(Integer.MAX_VALUE, row -> {});
      }
    } catch (OutOfMemoryError e) {
      instances.clear();
      throw new InputException(
          "ran out of memory: --compare holds all of a file's sizes; " + Memory.advice(), e);
    }
  }

  private void run(Algorithm algorithm) {
    Optional<String> problem = algorithm.problem();
    if (problem.isPresent()) {
      notes.add("- " + algorithm + " " + problem.get() + ".");
      return;
    }
    Duration searching =
        request.limits().timeLimit().filter(time -> searches(algorithm)).orElse(Duration.ZERO);
    Duration limit = TIME_LIMIT.plus(searching.multipliedBy(instances.size()));
    Deadline.call(limit, () -> time(algorithm))
        .ifPresentOrElse(
            outcomes::add,
            () -> notes.add("- " + algorithm + " took over " + limit.toSeconds() + " s."));
  }

  boolean anyFailed() {
    return failed;
  }

  Table table() {
    String title =
        outcomes.stream()
            .findFirst()
            .map(Outcome::totals)
            .map(
                best ->
                    splits
                        ? best.line()
                        : Messages.count(best.items(), "item") + ", " + best.plainBounds())
            .orElse("no results");
    List<String> header =
        splits
            ? List.of("algorithm", "kind", "largest", "over bound", "ns/item")
            : List.of("algorithm", "kind", "bins", "over L1", "max open", "ns/item");
    return new Table(title, 2, header, outcomes.stream().map(this::row).toList(), notes);
  }

  /** Writes each algorithm's summary with its time, and the notes on those that have none. */
  void write(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("algorithms");
    for (Outcome outcome : outcomes) {
      json.writeStartObject();
      outcome.totals.write(outcome.algorithm, json);
      json.writeNumberField("ns_per_item", outcome.nanosPerItem());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("notes");
    for (String note : notes) {
      json.writeString(note.replaceFirst("^- ", ""));
    }
    json.writeEndArray();
  }

  private List<Table.Entry> row(Outcome outcome) {
    PackTotals totals = outcome.totals;
    String name = outcome.algorithm.toString();
    String kind =
        Models.label(outcome.algorithm)
            + totals.proved().map(proved -> proved ? ", proved" : ", not proved").orElse("");
    String time = Long.toString(outcome.nanosPerItem());
    return splits
        ? Table.row(
            name, kind, totals.largest().map(Largest::shown).orElse(""), totals.excess(), time)
        : Table.row(
            name,
            kind,
            Long.toString(totals.bins()),
            totals.excess(),
            Integer.toString(totals.peakOpen()),
            time);
  }

  /** Any algorithm searches for the capacity of a split. */
  private boolean searches(Algorithm algorithm) {
    return splits || Solver.searches(algorithm);
  }

  /**
   * A short run is mostly the JIT's and the bounds', so it is timed again bare; the fastest counts.
   */
  private Outcome time(Algorithm algorithm) {
    long start = System.nanoTime();
    PackTotals totals = new PackTotals(request.goal(), false);
    SolveMethod method = request.method(algorithm);
    for (OrderReader instance : instances) {
      SolverResult solved =
          instance.scaled.solve(request.goal(), method, SearchWatcher.UNWATCHED, partial -> {});
      instance.scaled.count(request.goal(), solved, instance.bestKnown, totals);
    }
    long end = System.nanoTime();
    long least = end - start;
    long until = end + (least < SHORT.toNanos() && !searches(algorithm) ? REPEAT.toNanos() : 0);
    for (int run = 0; run < MOST_RUNS && (start = System.nanoTime()) - until < 0; run++) {
      instances.forEach(instance -> instance.scaled.countBins(method));
      least = Math.min(least, System.nanoTime() - start);
    }
    return new Outcome(algorithm, totals, least);
  }
}

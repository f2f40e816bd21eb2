package io.packlab.cli;

import io.packlab.api.Algorithm;
import io.packlab.api.Guarantee;
import io.packlab.api.Need;
import io.packlab.api.Packing;
import io.packlab.api.SizeDistribution;
import io.packlab.conformance.worstcase.WorstCaseSearch;
import io.packlab.conformance.worstcase.WorstCaseSearch.Point;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.output.AtomicFile;
import io.packlab.output.NumberText;
import io.packlab.output.OutputPath;
import io.packlab.output.Table;
import io.packlab.runner.Deadline;
import io.packlab.runner.RunException;
import io.packlab.runner.plugin.PluginContext;
import io.packlab.runner.plugin.Registry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** {@code packlab worst-case}. */
final class WorstCaseCommand extends Subcommand {
  /** Beyond the search's own time, for the input in hand and the final measurement. */
  private static final Duration GRACE = Duration.ofSeconds(60);

  private final Argument<String> name =
      syntax.operand("NAME", String.class, "An algorithm, or CLASSIFIER+STRATEGY.");

  private final AlgorithmOptions parameters = new AlgorithmOptions(syntax);

  private final Argument<Integer> seconds =
      syntax.option("--seconds=N", Integer.class, "How long to search. Default: 10.").orElse(10);

  private final Argument<Long> tries =
      syntax
          .option(
              "--tries=N", Long.class, "Stop after this many inputs, to repeat a search exactly.")
          .orElse(Long.MAX_VALUE);

  private final Argument<Long> seed =
      syntax.option("--seed=N", Long.class, "The seed of the search. Default: 1.").orElse(1L);

  private final Argument<Long> given =
      syntax.option(
          "--capacity=C",
          Long.class,
          "The capacity. Default: the largest that the algorithm supports, which allows the finest"
              + " differences.");

  private final Argument<Path> output =
      syntax.option(
          "-o, --output=FILE",
          Path.class,
          "Where to save the worst input. Default: a new worst-NAME.txt.");

  WorstCaseCommand() {
    super("Search for inputs with a known optimum on which an algorithm does badly.");
  }

  @Override
  int run(Console console) throws IOException {
    requireRange("--seconds", seconds.get(), 1, Integer.MAX_VALUE);
    requireRange("--tries", tries.get(), 1, Long.MAX_VALUE);

    Registry registry = registry(console, List.of());
    Algorithm algorithm = parameters.resolve(registry, name.get());
    if (algorithm.needs().contains(Need.PREDICTION)) {
      throw new InputException(
          algorithm
              + " needs a prediction, and this search makes none; sweep its prediction in a plan");
    }
    long capacity = given.given() == null ? algorithm.support().mostCapacity() : given.given();
    requireRange("--capacity", capacity, 2, Packing.MAX_CAPACITY);
    AlgorithmOptions.requireSupport(algorithm, capacity);
    Path file =
        output.given() != null
            ? output.given()
            : unusedFile("worst-" + name.get().replaceAll("[^\\w+-]", "_"));
    OutputPath.require(file, "txt", console::note);
    WorstCaseSearch search = new WorstCaseSearch(algorithm, capacity);
    List<Point> growth =
        Deadline.call(
                GRACE.plusSeconds(seconds.get()),
                () -> {
                  try (PluginContext unused = registry.enter(algorithm)) {
                    search.run(
                        registry.all(SizeDistribution.class).values(),
                        seed.get(),
                        Duration.ofSeconds(seconds.get()),
                        tries.get());
                    return search.growth();
                  }
                })
            .orElseThrow(
                () ->
                    new RunException(
                        algorithm + " did not finish an input in time; it may loop forever"));
    AtomicFile.write(file, search::write);
    Point largest = growth.get(growth.size() - 1);
    double slope = growth.get(growth.size() - 2).slopeTo(largest);
    Optional<Guarantee> guarantee = algorithm.guarantee();
    boolean broken =
        guarantee
            .filter(
                g ->
                    growth.stream()
                            .anyMatch(
                                p ->
                                    p.bins()
                                        > g.ratio() * p.optimum()
                                            + g.additive().orElse(Double.POSITIVE_INFINITY)
                                            + 1e-6)
                        || slope > g.ratio() + 0.02)
            .isPresent();
    console
        .out()
        .write(
            new Table(
                    algorithm
                        + ": the worst of "
                        + Messages.count(search.tried(), "input")
                        + " came from "
                        + search.origin()
                        + "; at three scales:",
                    0,
                    List.of("optimum", "bins", "ratio"),
                    growth.stream()
                        .map(
                            p ->
                                Table.row(
                                    Long.toString(p.optimum()),
                                    Long.toString(p.bins()),
                                    NumberText.fixed(p.ratio(), 4)))
                        .toList(),
                    List.of(
                        "ratio found: "
                            + NumberText.fixed(largest.ratio(), 4)
                            + " = "
                            + NumberText.fixed(slope, 4)
                            + " asymptotic, "
                            + NumberText.signed(largest.bins() - slope * largest.optimum(), 1)
                            + " bins additive",
                        "guarantee:   "
                            + guarantee.map(ListCommand::describe).orElse("none declared")
                            + (broken ? "; BROKEN by this input" : ""),
                        "saved to:    " + file))
                .render(Table.Style.TEXT));
    return broken ? 1 : 0;
  }

  private static Path unusedFile(String stem) {
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(n -> Path.of(stem + (n == 1 ? "" : "-" + n) + ".txt"))
        .filter(path -> !Files.exists(path))
        .findFirst()
        .orElseThrow();
  }
}

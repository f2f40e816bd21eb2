package io.packlab.cli;

import static java.util.Objects.requireNonNullElse;

import io.packlab.api.Algorithm;
import io.packlab.input.InputException;
import io.packlab.input.ReadOption;
import io.packlab.input.ReadOptions;
import io.packlab.pack.order.Goal;
import io.packlab.pack.order.Limits;
import io.packlab.pack.order.Solver;
import io.packlab.pack.request.PackRequest;
import io.packlab.pack.write.Output;
import io.packlab.runner.Defaults;
import io.packlab.runner.plugin.Registry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** {@code packlab pack}. */
final class PackCommand extends Subcommand {
  private final Argument<Path> file =
      syntax
          .optionalOperand(
              "FILE", Path.class, "The items. Without a file, or with -, it reads standard input.")
          .orElse(Console.STANDARD);

  private final Argument<String> name =
      syntax.option(
          "-a, --algorithm=NAME",
          String.class,
          "A name from `packlab list`, or CLASSIFIER+STRATEGY.");

  private final AlgorithmOptions parameters = new AlgorithmOptions(syntax);

  private final Argument<List<String>> capacities =
      syntax.repeated(
          "--capacity=C",
          String.class,
          "The size of a bin, such as 150, 128MiB, 2400mm or 8ft. Repeat it for several stock"
              + " lengths. Default: the file's own.");

  private final Argument<Path> stock =
      syntax.option(
          "--stock=FILE",
          Path.class,
          "A table of stock to cut from: length, and if you wish cost and quantity.");

  private final Argument<Integer> bins =
      syntax.option(
          "--bins=N",
          Integer.class,
          "Split the items into N bins, with the largest as small as it can be.");

  private final InputOptions input =
      new InputOptions(syntax)
          .add(
              ReadOption.KERF,
              ReadOption.OVERHEAD,
              ReadOption.ROUND_UP,
              ReadOption.OVERSIZE,
              ReadOption.GROUP_BY,
              ReadOption.TOGETHER);

  private final PackingOptions packing = new PackingOptions(syntax);

  private final Argument<Boolean> summary =
      syntax.flag("--summary", "Print only the totals, as one JSON object.");

  private final Argument<Boolean> compare =
      syntax.flag("--compare", "Print a table of all algorithms on this input.");

  private final Argument<OutputFormat> format =
      syntax
          .option(
              "--output-format=FORMAT",
              OutputFormat.class,
              "csv (the default); jsonl; grouped, a JSON line for each bin; or patterns, a cut"
                  + " list.")
          .orElse(OutputFormat.CSV);

  private final Argument<Path> output =
      syntax
          .option(
              "-o, --output=FILE",
              Path.class,
              "Write to this file, which appears only once it is complete.")
          .orElse(Console.STANDARD);

  private final Argument<Boolean> raw =
      syntax.flag(
          "--raw", "Do not put a ' before CSV cells that a spreadsheet would run as formulas.");

  private final Argument<Path> html =
      syntax.option("--html=FILE", Path.class, "Also draw the packing, as a page to step through.");

  enum OutputFormat {
    CSV,
    JSONL,
    GROUPED,
    PATTERNS
  }

  PackCommand() {
    super("Pack one stream, and print each row with its bin.");
    input.addOthers();
  }

  @Override
  int run(Console console) throws IOException {
    ReadOptions reading =
        input.settle(capacities.get(), stock.given(), bins.given() != null, console::note);
    Goal goal = goal(reading);
    Output printed = printed();
    Registry registry = registry(console, List.of());
    List<Algorithm> algorithms = algorithms(registry, goal, reading.columns().key().isPresent());
    Optional<Duration> searchTime =
        compare.get()
            ? packing.searchTime("pack.compare-time-limit")
            : goal.countsLargest() || Solver.searches(algorithms.get(0))
                ? packing.searchTime(PackingOptions.TIME_LIMIT)
                : packing.noSearchTime(algorithms.get(0));
    Limits limits = packing.settle(reading, searchTime);
    if (compare.get()) {
      PackRequest.requireComparable(goal, reading, limits);
    }
    PackRequest request =
        new PackRequest(
            console.source(file.get()),
            reading,
            goal,
            algorithms,
            limits,
            packing.balance.get(),
            printed,
            Optional.ofNullable(html.given()),
            parameters.prediction());
    RequestRunner runner = new RequestRunner(console, registry, request);
    List<Path> inputs =
        stock.given() == null ? List.of(file.get()) : List.of(file.get(), stock.given());
    return compare.get()
        ? runner.compare(summary.get(), output.get(), inputs)
        : runner.pack(output.get(), inputs);
  }

  private Goal goal(ReadOptions reading) {
    if (bins.given() != null) {
      requireRange("--bins", bins.given(), 1, Integer.MAX_VALUE);
      return Goal.fixedBins(bins.given());
    }
    return reading.bins().stock().isEmpty() ? Goal.fewestBins() : Goal.cheapestStock(false);
  }

  private Output printed() {
    if (compare.get()) {
      if (name.given() != null || html.given() != null || format.get() != OutputFormat.CSV) {
        throw new InputException(
            "--compare prints the totals of every algorithm, so it does not go with --algorithm,"
                + " --output-format or --html");
      }
    }
    return summary.get() || compare.get()
        ? Output.SUMMARY
        : switch (format.get()) {
          case CSV -> raw.get() ? Output.RAW_CSV : Output.CSV;
          case JSONL -> Output.JSONL;
          case GROUPED -> Output.GROUPED;
          case PATTERNS -> Output.PATTERNS;
        };
  }

  /**
   * Unless the user names one, the default algorithm has a plain one beside it, to fall back on.
   */
  private List<Algorithm> algorithms(Registry registry, Goal goal, boolean keyed) {
    if (compare.get()) {
      return parameters.all(registry);
    }
    String chosen =
        requireNonNullElse(name.given(), setting(goal.countsBins() ? "pack.algorithm" : "solver"));
    if (keyed && chosen.equals(setting("pack.algorithm"))) {
      Defaults.load()
          .getObject("pack.keyed-parameters")
          .unwrapped()
          .forEach((key, value) -> parameters.preset(key, value.toString()));
    }
    Algorithm usual = parameters.resolve(registry, chosen);
    if (name.given() != null || !goal.countsBins()) {
      return List.of(usual);
    }
    return List.of(
        usual, registry.catalog().algorithm(setting("pack.plain")).with("k", usual.maxOpen()));
  }

  private static String setting(String path) {
    return Defaults.load().getString(path);
  }
}

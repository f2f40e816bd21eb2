package io.packlab.cli;

import io.packlab.api.Algorithm;
import io.packlab.input.InputException;
import io.packlab.input.ReadOptions;
import io.packlab.pack.request.Goal;
import io.packlab.pack.request.Output;
import io.packlab.pack.request.PackRequest;
import io.packlab.runner.Defaults;
import io.packlab.runner.plugin.Registry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code packlab pack}. */
@Command(description = "Pack one stream, and print each row with its bin.")
final class PackCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The items. Without a file, or with -, it reads standard input.")
  Path file = Console.STANDARD;

  @Option(
      names = {"-a", "--algorithm"},
      paramLabel = "NAME",
      description = "A name from `packlab list`, or CLASSIFIER+STRATEGY.")
  @Nullable String name;

  @Mixin AlgorithmOptions parameters = new AlgorithmOptions();

  private final InputOptions input = new InputOptions();

  @Mixin PackingOptions packing = new PackingOptions();

  @Option(
      names = "--summary",
      order = 16,
      description = "Print only the totals, as one JSON object.")
  boolean summary;

  @Option(
      names = "--compare",
      order = 17,
      description = "Print a table of all algorithms on this input.")
  boolean compare;

  @Option(
      names = "--output-format",
      order = 18,
      paramLabel = "FORMAT",
      description =
          "csv (the default); jsonl; grouped, a JSON line for each bin; or patterns, a cut list.")
  OutputFormat format = OutputFormat.CSV;

  @Option(
      names = {"-o", "--output"},
      order = 19,
      paramLabel = "FILE",
      description = "Write to this file, which appears only once it is complete.")
  Path output = Console.STANDARD;

  @Option(
      names = "--raw",
      order = 20,
      description = "Do not put a ' before CSV cells that a spreadsheet would run as formulas.")
  boolean raw;

  @Option(
      names = "--html",
      order = 21,
      paramLabel = "FILE",
      description = "Also draw the packing, as a page to step through.")
  @Nullable Path html;

  @Option(
      names = "--capacity",
      order = 1,
      paramLabel = "C",
      description =
          "The size of a bin, such as 150, 128MiB, 2400mm or 8ft. Repeat it for several stock"
              + " lengths. Default: the file's own.")
  List<String> capacities = new ArrayList<>();

  @Option(
      names = "--stock",
      order = 2,
      paramLabel = "FILE",
      description = "A table of stock to cut from: length, and if you wish cost and quantity.")
  @Nullable Path stock;

  @Option(
      names = "--bins",
      order = 3,
      paramLabel = "N",
      description = "Split the items into N bins, with the largest as small as it can be.")
  @Nullable Integer bins;

  @Spec
  void addOptions(CommandSpec command) {
    input.addTo(command);
  }

  enum OutputFormat {
    CSV,
    JSONL,
    GROUPED,
    PATTERNS
  }

  @Override
  int run(Console console) throws IOException {
    ReadOptions reading = input.settle(capacities, stock, bins != null, console::note);
    Goal goal = goal(reading);
    Output printed = printed();
    Registry registry = registry(console, List.of());
    List<Algorithm> algorithms = algorithms(registry, goal);
    Optional<Duration> searchTime =
        compare
            ? packing.searchTime("pack.compare-time-limit")
            : goal instanceof Goal.FixedBins || PackRequest.searches(algorithms.get(0))
                ? packing.searchTime(PackingOptions.TIME_LIMIT)
                : packing.noSearchTime(algorithms.get(0));
    PackRequest request =
        new PackRequest(
            console.source(file),
            reading,
            goal,
            algorithms,
            packing.settle(reading, searchTime),
            packing.balance,
            printed,
            Optional.ofNullable(html));
    return new RequestRunner(console, registry, request)
        .run(output, stock == null ? List.of(file) : List.of(file, stock));
  }

  private Goal goal(ReadOptions reading) {
    if (bins != null) {
      requireRange("--bins", bins, 1, Integer.MAX_VALUE);
      return new Goal.FixedBins(bins);
    }
    return reading.bins().stock().isEmpty() ? new Goal.FewestBins() : new Goal.CheapestStock(false);
  }

  private Output printed() {
    if (compare) {
      if (name != null || html != null || format != OutputFormat.CSV) {
        throw new InputException(
            "--compare prints the totals of every algorithm, so it does not go with --algorithm,"
                + " --output-format or --html");
      }
      return new Output.AllAlgorithms(summary);
    }
    return summary
        ? new Output.Summary()
        : switch (format) {
          case CSV -> new Output.CsvRows(raw);
          case JSONL -> new Output.JsonRows();
          case GROUPED -> new Output.JsonBins();
          case PATTERNS -> new Output.CutList();
        };
  }

  /**
   * Unless the user names one, the default algorithm has a plain one beside it, to fall back on.
   */
  private List<Algorithm> algorithms(Registry registry, Goal goal) {
    if (compare) {
      return parameters.all(registry);
    }
    if (name != null || !(goal instanceof Goal.FewestBins)) {
      return List.of(parameters.resolve(registry, name != null ? name : setting("solver")));
    }
    Algorithm usual = parameters.resolve(registry, setting("pack.algorithm"));
    return List.of(
        usual, registry.catalog().algorithm(setting("pack.plain")).with("k", usual.maxOpen()));
  }

  private static String setting(String path) {
    return Defaults.load().getString(path);
  }
}

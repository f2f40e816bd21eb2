package io.packlab.cli;

import static java.util.Objects.requireNonNullElse;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadOptions;
import io.packlab.input.ReadOptionsParser;
import io.packlab.input.Source;
import io.packlab.pack.request.Goal;
import io.packlab.pack.request.Limits;
import io.packlab.pack.request.Output;
import io.packlab.pack.request.PackRequest;
import io.packlab.pack.split.FileTree;
import io.packlab.pack.split.PartLists;
import io.packlab.pack.totals.PackTotals;
import io.packlab.pack.write.BinNumbers;
import io.packlab.runner.Defaults;
import io.packlab.runner.plugin.Registry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code packlab split}. */
@Command(
    description =
        "Split the files of some folders into parts, and write a list of each part's files.")
final class SplitCommand extends Subcommand {
  private static final int MOST_PARTS = 100_000;

  @Parameters(
      arity = "1..*",
      paramLabel = "FOLDER",
      description = "The folders. Links within them are listed, and not followed.")
  List<String> folders = new ArrayList<>();

  @Option(
      names = "--capacity",
      order = 1,
      paramLabel = "SIZE",
      description = "The most that a part holds, such as 4.7GB or 2TiB.")
  @Nullable String capacity;

  @Option(names = "--bins", order = 2, paramLabel = "N", description = "Make N even parts.")
  @Nullable Integer bins;

  @Option(
      names = "--out",
      order = 3,
      required = true,
      paramLabel = "PREFIX",
      description = "Write the lists PREFIX.1, PREFIX.2 and so on.")
  String prefix = "";

  @Option(names = "-0", order = 4, description = "End each path with a NUL, and not a newline.")
  boolean nulEnded;

  @Option(
      names = "--depth",
      order = 5,
      paramLabel = "N",
      description = "Keep each folder that lies N levels down in one part.")
  @Nullable Integer depth;

  @Option(
      names = "--balance",
      order = 11,
      description = "Fill the fewest parts as evenly as possible.")
  boolean balance;

  @Option(
      names = "--overwrite",
      order = 12,
      description = "Replace the lists of an earlier run, and remove those that are left over.")
  boolean overwrite;

  private final InputOptions input = new InputOptions();

  @Spec
  void addOptions(CommandSpec command) {
    input.addTo(command, "round-up", "oversize");
  }

  @Override
  int run(Console console) throws IOException {
    if (capacity == null && bins == null) {
      throw new InputException(
          "give the size of a part with --capacity, or their number with --bins");
    }
    requireRange("--bins", requireNonNullElse(bins, 1), 1, MOST_PARTS);
    requireRange("--depth", requireNonNullElse(depth, 0), 0, Integer.MAX_VALUE);
    // Bad options are refused before the walk.
    reading(false);
    PartLists lists = new PartLists(prefix, nulEnded, overwrite);
    FileTree files =
        new FileTree(
            folders, depth == null ? OptionalInt.empty() : OptionalInt.of(depth), lists::isEarlier);
    lists.requireListable(files);

    Registry registry = registry(console, List.of());
    PackRequest request =
        new PackRequest(
            Source.of(String.join(" ", folders), files),
            reading(files.hasGroups()),
            bins == null ? new Goal.FewestBins() : new Goal.FixedBins(bins),
            List.of(registry.catalog().algorithm(Defaults.load().getString("solver"))),
            Limits.ofSearch(
                PackingOptions.timeLimit(Defaults.load().getString("split.time-limit"))),
            balance || bins != null,
            new Output.Returned(false),
            Optional.empty());
    BinNumbers parts = new BinNumbers(files);
    PackTotals totals =
        new RequestRunner(console, registry, request).runFor(items -> parts).totals();
    int count = requireNonNullElse(bins, (int) totals.bins());
    lists.write(files, parts, count, console.out(), console::note);
    console.out().flush();
    console.note(
        Messages.count(totals.items(), "path")
            + " in "
            + Messages.count(count, "part")
            + "; "
            + (bins == null ? "lower bound " + totals.lowerBound() : totals.bounds()));
    return 0;
  }

  private ReadOptions reading(boolean groups) {
    Map<String, String> values = input.values();
    values.compute("capacity", (key, none) -> capacity);
    values.compute("together", (key, none) -> groups ? "folder" : null);
    values.compute("unit", (key, none) -> capacity == null ? "B" : null);
    return new ReadOptionsParser(values).forItems(List.of(), bins != null);
  }
}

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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** {@code packlab split}. */
final class SplitCommand extends Subcommand {
  private static final int MOST_PARTS = 100_000;

  private final Argument<List<String>> folders =
      syntax.operands("FOLDER", "The folders. Links within them are listed, and not followed.");

  private final Argument<String> capacity =
      syntax.option(
          1, "--capacity=SIZE", String.class, "The most that a part holds, such as 4.7GB or 2TiB.");

  private final Argument<Integer> bins =
      syntax.option(2, "--bins=N", Integer.class, "Make N even parts.");

  private final Argument<String> prefix =
      syntax.custom(
          3,
          "--out=PREFIX",
          "Write the lists PREFIX.1, PREFIX.2 and so on.",
          option -> option.type(String.class).required(true));

  private final Argument<Boolean> nulEnded =
      syntax.flag(4, "-0", "End each path with a NUL, and not a newline.");

  private final Argument<Integer> depth =
      syntax.option(
          5, "--depth=N", Integer.class, "Keep each folder that lies N levels down in one part.");

  private final Argument<Boolean> balance =
      syntax.flag(11, "--balance", "Fill the fewest parts as evenly as possible.");

  private final Argument<Boolean> overwrite =
      syntax.flag(
          12,
          "--overwrite",
          "Replace the lists of an earlier run, and remove those that are left over.");

  private final InputOptions input = new InputOptions(syntax);

  SplitCommand() {
    super("Split the files of some folders into parts, and write a list of each part's files.");
    input.addShared("round-up", "oversize");
  }

  @Override
  int run(Console console) throws IOException {
    if (capacity.given() == null && bins.given() == null) {
      throw new InputException(
          "give the size of a part with --capacity, or their number with --bins");
    }
    requireRange("--bins", requireNonNullElse(bins.given(), 1), 1, MOST_PARTS);
    requireRange("--depth", requireNonNullElse(depth.given(), 0), 0, Integer.MAX_VALUE);
    // Bad options are refused before the walk.
    reading(false);
    PartLists lists = new PartLists(prefix.get(), nulEnded.get(), overwrite.get());
    FileTree files =
        new FileTree(
            folders.get(),
            depth.given() == null ? OptionalInt.empty() : OptionalInt.of(depth.given()),
            lists::isEarlier);
    lists.requireListable(files);

    Registry registry = registry(console, List.of());
    PackRequest request =
        new PackRequest(
            Source.of(String.join(" ", folders.get()), files),
            reading(files.hasGroups()),
            bins.given() == null ? new Goal.FewestBins() : new Goal.FixedBins(bins.given()),
            List.of(registry.catalog().algorithm(Defaults.load().getString("solver"))),
            Limits.ofSearch(
                PackingOptions.timeLimit(Defaults.load().getString("split.time-limit"))),
            balance.get() || bins.given() != null,
            new Output.Returned(false),
            Optional.empty());
    BinNumbers parts = new BinNumbers(files);
    PackTotals totals =
        new RequestRunner(console, registry, request).runFor(items -> parts).totals();
    int count = requireNonNullElse(bins.given(), (int) totals.bins());
    lists.write(files, parts, count, console.out(), console::note);
    console.out().flush();
    console.note(
        Messages.count(totals.items(), "path")
            + " in "
            + Messages.count(count, "part")
            + "; "
            + (bins.given() == null ? "lower bound " + totals.lowerBound() : totals.bounds()));
    return 0;
  }

  private ReadOptions reading(boolean groups) {
    Map<String, String> values = input.values();
    values.compute("capacity", (key, none) -> capacity.given());
    values.compute("together", (key, none) -> groups ? "folder" : null);
    values.compute("unit", (key, none) -> capacity.given() == null ? "B" : null);
    return new ReadOptionsParser(values).forItems(List.of(), bins.given() != null);
  }
}

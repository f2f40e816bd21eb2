package io.packlab.cli;

import static java.util.Objects.requireNonNullElse;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadOption;
import io.packlab.input.ReadOptions;
import io.packlab.input.ReadSettings;
import io.packlab.input.quantity.Unit;
import io.packlab.pack.order.Limits;
import io.packlab.pack.split.Exclusions;
import io.packlab.pack.split.FileTree;
import io.packlab.pack.split.PartLists;
import io.packlab.pack.split.SplitJob;
import io.packlab.runner.Defaults;
import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;

/** {@code packlab split}. */
final class SplitCommand extends Subcommand {
  private static final int MOST_PARTS = 100_000;

  private final Argument<List<String>> folders =
      syntax.operands("FOLDER", "The folders. Links within them are listed, and not followed.");

  private final Argument<String> capacity =
      syntax.option(
          "--capacity=SIZE", String.class, "The most that a part holds, such as 4.7GB or 2TiB.");

  private final Argument<Integer> bins =
      syntax.option("--bins=N", Integer.class, "Make N even parts.");

  private final Argument<String> prefix =
      syntax.custom(
          "--out=PREFIX",
          "Write the lists PREFIX.1, PREFIX.2 and so on.",
          option -> option.type(String.class).required(true));

  private final Argument<Boolean> nulEnded =
      syntax.flag("-0", "End each path with a NUL, and not a newline.");

  private final Argument<Integer> depth =
      syntax.option(
          "--depth=N", Integer.class, "Keep each folder that lies N levels down in one part.");

  private final InputOptions input =
      new InputOptions(syntax).add(ReadOption.OVERHEAD, ReadOption.ROUND_UP, ReadOption.OVERSIZE);

  private final Argument<Long> maxItems =
      syntax
          .option("--max-items=N", Long.class, "The most paths in a part.")
          .orElse(Long.MAX_VALUE);

  private final Argument<List<String>> excluded =
      syntax.repeated(
          "--exclude=GLOB",
          String.class,
          "Leave out each file or folder with such a name, or such a path if the pattern has a /."
              + " May be repeated.");

  private final Argument<Boolean> balance =
      syntax.flag("--balance", "Fill the fewest parts as evenly as possible.");

  private final Argument<Boolean> overwrite =
      syntax.flag(
          "--overwrite",
          "Replace the lists of an earlier run, and remove those that are left over.");

  SplitCommand() {
    super("Split the files of some folders into parts, and write a list of each part's files.");
  }

  @Override
  int run(Console console) throws IOException {
    if (capacity.given() == null && bins.given() == null) {
      throw new InputException(
          "give the size of a part with --capacity, or their number with --bins");
    }
    requireRange("--bins", requireNonNullElse(bins.given(), 1), 1, MOST_PARTS);
    requireRange("--depth", requireNonNullElse(depth.given(), 0), 0, Integer.MAX_VALUE);
    requireRange("--max-items", maxItems.get(), 1, Long.MAX_VALUE);
    ReadOptions sizes = sizes();
    Exclusions exclusions = new Exclusions(excluded.get());
    PartLists lists = new PartLists(prefix.get(), nulEnded.get(), overwrite.get());
    FileTree files =
        new FileTree(
            folders.get(),
            depth.given() == null ? OptionalInt.empty() : OptionalInt.of(depth.given()),
            exclusions,
            lists::isEarlier);
    exclusions.remarkOnUnused(console::note);
    lists.requireListable(files);

    SplitJob.Request request =
        new SplitJob.Request(
            String.join(" ", folders.get()),
            sizes,
            bins.given() == null ? OptionalInt.empty() : OptionalInt.of(bins.given()),
            balance.get(),
            solver(console),
            Limits.ofSearch(
                maxItems.get(),
                PackingOptions.timeLimit(Defaults.load().getString("split.time-limit"))));
    SplitJob job;
    try (SearchProgress search = new SearchProgress(console)) {
      job = SplitJob.solve(files, request, search, console::note);
    }
    lists.write(files, job, console.out(), console::note);
    console.out().flush();
    console.note(
        Messages.count(job.paths(), "path")
            + " in "
            + Messages.count(job.parts(), "part")
            + "; "
            + job.verdict());
    return 0;
  }

  /** With no capacity to name a unit, sizes are shown in bytes. */
  private ReadOptions sizes() {
    ReadSettings settings = input.settings();
    return (capacity.given() == null
            ? settings.unit(Unit.BYTE)
            : settings.capacity(ReadOption.capacityOf(capacity.given())))
        .forItems(List.of(), bins.given() != null);
  }
}

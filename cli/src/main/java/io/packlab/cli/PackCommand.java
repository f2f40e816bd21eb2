package io.packlab.cli;

import io.packlab.api.Algorithm;
import io.packlab.api.CuttingStrategy;
import io.packlab.api.Need;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadOptions;
import io.packlab.input.Source;
import io.packlab.input.items.SizeStream;
import io.packlab.output.AtomicFile;
import io.packlab.output.OutputPath;
import io.packlab.output.Table;
import io.packlab.pack.Comparison;
import io.packlab.pack.PackJob;
import io.packlab.pack.PackTotals;
import io.packlab.pack.RowFormat;
import io.packlab.runner.Defaults;
import io.packlab.runner.Models;
import io.packlab.runner.plugin.Registry;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code packlab pack}. */
@Command(description = "Pack one stream, and print each row with its bin.")
final class PackCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The items. Without a file, or with -, it reads standard input.")
  Path file = Path.of("-");

  @Option(
      names = {"-a", "--algorithm"},
      paramLabel = "NAME",
      description = "A name from `packlab list`, or CLASSIFIER+STRATEGY.")
  @Nullable String name;

  @Mixin AlgorithmOptions parameters = new AlgorithmOptions();

  @Mixin InputOptions input = new InputOptions();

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
  RowFormat format = RowFormat.CSV;

  @Option(
      names = {"-o", "--output"},
      order = 19,
      paramLabel = "FILE",
      description = "Write to this file, which appears only once it is complete.")
  @Nullable Path output;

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

  private boolean failed;

  @Override
  int run(Console console) throws IOException {
    ReadOptions options = input.readOptions(console::note);
    options.get("bins").ifPresent(bins -> requireSplittable(Integer.parseInt(bins), options));
    if (compare && (summary || name != null || html != null || format != RowFormat.CSV)) {
      throw new InputException(
          "--compare prints a table of every algorithm, so it does not go with --algorithm,"
              + " --summary, --output-format or --html");
    }
    if (compare && !options.stock().isEmpty()) {
      throw new InputException(
          "--compare is for bins of one capacity, so it does not go with several stocks");
    }
    Source source = file.toString().equals("-") ? Source.of(console.in()) : Source.of(file);
    requireTargets(console);
    if (source.isLive() && !summary && !compare && options.get("bins").isEmpty()) {
      Exit.onSignal(source.stop());
    }
    if (output == null || output.toString().equals("-")) {
      write(console, source, options, console.out());
    } else {
      AtomicFile.write(output, out -> write(console, source, options, out));
    }
    return failed ? 1 : 0;
  }

  /** No output may replace the input, or the other output. */
  private void requireTargets(Console console) throws IOException {
    String written =
        summary
            ? "json"
            : compare || format == RowFormat.PATTERNS
                ? "txt"
                : format == RowFormat.CSV ? "csv" : "jsonl";
    List<OutputPath> targets = new ArrayList<>();
    Optional.ofNullable(output)
        .ifPresent(path -> targets.add(OutputPath.require(path, written, console::note)));
    Optional.ofNullable(html)
        .ifPresent(path -> targets.add(OutputPath.require(path, "html", console::note)));
    targets.removeIf(OutputPath::isInPlace);
    Path read = file.toString().equals("-") ? Path.of("/dev/stdin") : file;
    for (OutputPath target : targets) {
      for (Path source : input.stock == null ? List.of(read) : List.of(read, input.stock)) {
        if (Files.exists(target.path())
            && Files.exists(source)
            && Files.isSameFile(source, target.path())) {
          throw new InputException(target.path() + ": is the input; write to another file");
        }
      }
    }
    if (targets.size() == 2 && targets.get(0).equals(targets.get(1))) {
      throw new InputException(html + ": is given to both --output and --html; name two files");
    }
  }

  private void requireSplittable(int bins, ReadOptions options) {
    requireRange("--bins", bins, 1, Integer.MAX_VALUE);
    if (compare
        || !options.stock().isEmpty()
        || packing.maxWait != null
        || Stream.of("capacity", "group-by", "oversize")
            .anyMatch(key -> options.get(key).isPresent())) {
      throw new InputException(
          "--bins finds the capacity from all the items, so it does not go with --capacity,"
              + " --stock, --oversize, --group-by, --max-wait or --compare");
    }
  }

  private void write(Console console, Source source, ReadOptions options, Writer out)
      throws IOException {
    Registry registry = registry(console, List.of());
    if (compare) {
      compare(console, registry, source, options, out);
      return;
    }

    boolean splits = options.get("bins").isPresent();
    boolean cuts = !options.stock().isEmpty();
    Algorithm algorithm =
        parameters.resolve(
            registry, name != null ? name : setting(splits || cuts ? "solver" : "pack.algorithm"));
    if (cuts && !(algorithm.strategy() instanceof CuttingStrategy && Models.isOffline(algorithm))) {
      throw new InputException(
          algorithm.name()
              + " cannot use several stocks; give -a "
              + setting("solver")
              + ", or one --capacity");
    }
    boolean searches = splits || algorithm.needs().contains(Need.TIME);
    PackJob job =
        new PackJob(
            algorithm,
            packing.terms(
                options, () -> searches ? setting("pack.time-limit") : PackingOptions.NO_LIMIT));
    if (packing.timeLimit != null && !searches) {
      throw new InputException(
          "--time-limit is for an algorithm that searches, which "
              + algorithm.name()
              + " does not; give -a "
              + setting("solver"));
    }
    boolean suggests = name == null && !splits && !cuts;
    PackRun run =
        new PackRun(
            console,
            registry,
            job,
            new PackRun.Outputs(
                summary ? null : format, raw, html, out, () -> keepRows(console, source)));
    PackTotals totals =
        run.run(
            source,
            options,
            suggests
                ? Optional.of(
                    registry
                        .catalog()
                        .algorithm(setting("pack.plain"))
                        .with("k", algorithm.maxOpen()))
                : Optional.empty());
    if (summary) {
      totals.writeJson(run.algorithm(), out);
    } else {
      out.flush();
      console.note(totals.line());
    }
    if (totals.hadTooManyKeys()) {
      console.note(
          "with more than "
              + Messages.count(job.terms().maxKeys(), "key")
              + ", those that were idle longest had their bins closed early; --max-keys raises the"
              + " limit");
    } else if (suggests && totals.isLoose()) {
      console.note(
          "for fewer bins try -a "
              + setting("pack.tighter")
              + ", which holds rows back, or -a "
              + setting("solver")
              + ", which holds them all; --compare shows every algorithm");
    }
  }

  /** Nobody else has the rows that were taken from a pipe, so they must not go with the draft. */
  private void keepRows(Console console, Source source) {
    if (source.isLive() && output != null) {
      AtomicFile.keepDraft(output)
          .ifPresent(kept -> console.note("the rows that were packed so far are in " + kept));
    }
  }

  private void compare(
      Console console, Registry registry, Source source, ReadOptions options, Writer out)
      throws IOException {
    List<Algorithm> algorithms = parameters.all(registry);
    PackJob.Terms terms = packing.terms(options, () -> setting("pack.compare-time-limit"));
    if (terms.waitTime().isPresent()) {
      throw new InputException(
          "--compare reads the whole input first; give --max-wait in arrivals");
    }
    try (SizeStream items = new SizeStream(source, options, console::note)) {
      if (algorithms.stream().anyMatch(registry::usesPlugin)) {
        items.remarkOnScale();
      }
      Comparison comparison = new Comparison(items, registry, algorithms, terms);
      out.write(comparison.table().render(Table.Style.TEXT));
      failed = comparison.anyFailed();
    }
  }

  private static String setting(String path) {
    return Defaults.load().getString(path);
  }
}

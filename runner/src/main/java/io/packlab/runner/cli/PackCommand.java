package io.packlab.runner.cli;

import io.packlab.api.Algorithm;
import io.packlab.api.AlgorithmException;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadOptions;
import io.packlab.input.Source;
import io.packlab.input.items.Instance;
import io.packlab.input.items.SizeStream;
import io.packlab.runner.Defaults;
import io.packlab.runner.Memory;
import io.packlab.runner.Models;
import io.packlab.runner.RunException;
import io.packlab.runner.output.Table;
import io.packlab.runner.output.Target;
import io.packlab.runner.output.WholeFile;
import io.packlab.runner.pack.Comparison;
import io.packlab.runner.pack.Drawing;
import io.packlab.runner.pack.Job;
import io.packlab.runner.pack.Placements;
import io.packlab.runner.pack.RowFormat;
import io.packlab.runner.pack.StreamPacker;
import io.packlab.runner.pack.Totals;
import io.packlab.runner.plugin.Registry;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
      description = "The sizes; - or nothing reads standard input.")
  Path file = Path.of("-");

  @Option(
      names = {"-a", "--algorithm"},
      paramLabel = "NAME",
      description = "A name from `packlab list`, or CLASSIFIER+STRATEGY.")
  @Nullable String name;

  @Mixin AlgorithmOptions parameters = new AlgorithmOptions();

  @Mixin InputOptions input = new InputOptions();

  @Option(names = "--max-items", paramLabel = "N", description = "The most items in a bin.")
  long maxItems = Long.MAX_VALUE;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "For a randomised algorithm. Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  @Option(names = "--summary", description = "Print only the totals, as one JSON object.")
  boolean summary;

  @Option(names = "--compare", description = "Print a table of all algorithms on this input.")
  boolean compare;

  @Option(
      names = "--output-format",
      paramLabel = "FORMAT",
      description = "csv (the default), jsonl, or grouped: a JSON line for each bin.")
  RowFormat format = RowFormat.CSV;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write here, whole or not at all.")
  @Nullable Path output;

  @Option(
      names = "--raw",
      description = "Leave CSV cells that a spreadsheet would run as formulas.")
  boolean raw;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also draw the packing, as a page to step through.")
  @Nullable Path html;

  private boolean failed;

  /** Given up when memory runs out, since a leak may leave no room even for the message. */
  @SuppressWarnings("unused")
  private byte[] reserve = {};

  @Override
  int run(Console console) throws IOException {
    requireRange("--max-items", maxItems, 1, Long.MAX_VALUE);
    if (compare && (summary || name != null || html != null || format != RowFormat.CSV)) {
      throw new InputException(
          "--compare prints a table of every algorithm, so it does not go with --algorithm,"
              + " --summary, --output-format or --html");
    }
    Source source = file.toString().equals("-") ? Source.of(console.in()) : Source.of(file);
    requireTargets(console);
    if (output == null || output.toString().equals("-")) {
      write(console, source.whenIdle(() -> flush(console.out())), console.out());
    } else {
      WholeFile.write(output, out -> write(console, source, out));
    }
    return failed ? 1 : 0;
  }

  /** No output may replace the input, or the other output. */
  private void requireTargets(Console console) throws IOException {
    String written = compare ? "txt" : summary ? "json" : format == RowFormat.CSV ? "csv" : "jsonl";
    List<Target> targets = new ArrayList<>();
    Optional.ofNullable(output)
        .ifPresent(path -> targets.add(Target.require(path, written, console::note)));
    Optional.ofNullable(html)
        .ifPresent(path -> targets.add(Target.require(path, "html", console::note)));
    targets.removeIf(Target::isInPlace);
    Path read = file.toString().equals("-") ? Path.of("/dev/stdin") : file;
    for (Target target : targets) {
      if (Files.exists(target.path())
          && Files.exists(read)
          && Files.isSameFile(read, target.path())) {
        throw new InputException(target.path() + ": is the input; write to another file");
      }
    }
    if (targets.size() == 2 && targets.get(0).equals(targets.get(1))) {
      throw new InputException(html + ": is given to both --output and --html; name two files");
    }
  }

  private void write(Console console, Source source, Writer out) throws IOException {
    Registry registry = registry(console, List.of());
    ReadOptions options = input.readOptions();
    if (compare) {
      List<Algorithm> algorithms = parameters.all(registry);
      boolean plugins = algorithms.stream().anyMatch(each -> registry.usesPlugin(each));
      Comparison comparison =
          new Comparison(
              Instance.readAll(source, options, plugins, console::note),
              registry,
              algorithms,
              maxItems,
              seed);
      out.write(comparison.table().render(Table.Style.TEXT));
      failed = comparison.anyFailed();
      return;
    }
    Algorithm algorithm =
        parameters.resolve(
            registry, name == null ? Defaults.load().getString("pack.algorithm") : name);
    try (SizeStream items = new SizeStream(source, options, console::note)) {
      if (name == null && !summary) {
        console.note("packing with " + algorithm + ", the default");
      }
      if (registry.usesPlugin(algorithm)) {
        items.remarkOnScale();
      }
      List<Placements> listeners = new ArrayList<>();
      if (!summary) {
        listeners.add(format.open(source.name(), items, out, raw));
      }
      Drawing drawing = new Drawing(algorithm);
      if (html != null) {
        listeners.add(drawing);
      }
      Totals totals = pack(items, registry, algorithm, listeners);
      if (html != null) {
        WholeFile.write(
            html,
            page ->
                page.write(
                    drawing.html(String.valueOf(Path.of(source.name()).getFileName()), totals)));
      }
      if (summary) {
        totals.writeJson(algorithm, out);
      } else {
        out.flush();
        console.note(
            Messages.count(totals.items(), "item")
                + " in "
                + Messages.count(totals.bins(), "bin")
                + "; "
                + totals.bounds());
      }
      if (name == null && totals.isLoose()) {
        console.note(
            "for fewer bins try -a "
                + Defaults.load().getString("pack.tighter")
                + ", which holds rows back; --compare shows every algorithm");
      }
    }
  }

  private Totals pack(
      SizeStream items, Registry registry, Algorithm algorithm, List<Placements> listeners)
      throws IOException {
    reserve = new byte[1 << 20];
    try {
      return StreamPacker.pack(items, new Job(algorithm, maxItems, seed), listeners);
    } catch (AlgorithmException e) {
      throw new RunException(Messages.of(e) + registry.cite(algorithm), e);
    } catch (OutOfMemoryError e) {
      reserve = new byte[0];
      listeners.clear();
      boolean plugin = registry.usesPlugin(algorithm);
      boolean rows =
          format == RowFormat.GROUPED && !summary && !plugin && !Models.isOffline(algorithm);
      throw new RunException(
          algorithm
              + " ran out of memory"
              + (rows
                  ? ": grouped output holds the rows of the open bins; write csv or jsonl, or "
                      + Memory.advice()
                  : Memory.cause(algorithm, plugin))
              + registry.cite(algorithm),
          e);
    } finally {
      for (Placements listener : listeners) {
        listener.close();
      }
    }
  }

  private static void flush(Writer out) {
    try {
      out.flush();
    } catch (IOException e) {
      throw new RunException("cannot write the output: " + Messages.reason(e), e);
    }
  }
}

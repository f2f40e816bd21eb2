package io.packlab.cli;

import static java.util.Objects.requireNonNullElse;

import io.packlab.input.GivenSize;
import io.packlab.input.InputException;
import io.packlab.input.ReadOptionsParser;
import io.packlab.input.Source;
import io.packlab.input.items.StockTable;
import io.packlab.input.quantity.Quantity;
import io.packlab.output.AtomicFile;
import io.packlab.output.OutputPath;
import io.packlab.pack.PackRun;
import io.packlab.pack.cut.CutReport;
import io.packlab.pack.cut.Rack;
import io.packlab.pack.cut.SawPage;
import io.packlab.pack.cut.SawPlan;
import io.packlab.pack.cut.StockAfter;
import io.packlab.pack.request.Goal;
import io.packlab.pack.request.Limits;
import io.packlab.pack.request.Output;
import io.packlab.pack.request.PackRequest;
import io.packlab.runner.Defaults;
import io.packlab.runner.plugin.Registry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Stack;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code packlab cut}. */
@Command(description = "Plan how to cut a list of pieces from bars, at the least cost.")
final class CutCommand extends Subcommand {
  private static final int PARTIAL = 3;

  @Parameters(
      paramLabel = "FILE",
      description = "The pieces: a length, and if you wish a quantity, a material and a label.")
  Path file = Console.STANDARD;

  @Option(
      names = "--stock",
      order = 1,
      paramLabel = "FILE",
      description =
          "The bars: a length, and if you wish a cost, a quantity, a material and a name.")
  @Nullable Path stock;

  @Option(
      names = "--capacity",
      order = 2,
      arity = "1..*",
      parameterConsumer = Lengths.class,
      paramLabel = "SIZE",
      description = "In place of --stock, the lengths that you can buy.")
  List<String> capacities = new ArrayList<>();

  @Option(
      names = "--min-offcut",
      order = 6,
      paramLabel = "SIZE",
      description = "The shortest offcut that is worth keeping. Default: any.")
  @Nullable String minOffcut;

  @Option(
      names = "--stock-out",
      order = 7,
      paramLabel = "FILE",
      description =
          "Write the stock that is left, with the offcuts. It may be the stock's own file.")
  @Nullable Path stockOut;

  @Option(
      names = "--partial",
      order = 8,
      description = "With too little stock, plan what can be cut, list the rest, and exit with 3.")
  boolean partial;

  @Option(
      names = "--output-format",
      order = 9,
      paramLabel = "FORMAT",
      description = "patterns (the default) or csv.")
  OutputFormat format = OutputFormat.PATTERNS;

  @Option(
      names = "--html",
      order = 10,
      paramLabel = "FILE",
      description = "Also write a page to print, with drawings and labels.")
  @Nullable Path html;

  @Option(
      names = "--time-limit",
      order = 11,
      paramLabel = "TIME",
      description = "How long the search may take, or none. Default: 10s.")
  @Nullable String timeLimit;

  private final InputOptions input = new InputOptions();

  enum OutputFormat {
    PATTERNS,
    CSV
  }

  /**
   * Takes one length, and then any further words that are lengths, so that a file may follow them.
   */
  static final class Lengths implements IParameterConsumer {
    @Override
    public void consumeParameters(
        @SuppressWarnings("JdkObsolete") Stack<String> words, ArgSpec option, CommandSpec command) {
      if (words.isEmpty()) {
        throw new InputException("--capacity needs a length");
      }
      List<String> lengths = option.getValue();
      do {
        lengths.add(words.pop());
      } while (!words.isEmpty() && Quantity.is(words.peek()));
    }
  }

  @Spec
  void addOptions(CommandSpec command) {
    input.addTo(
        command,
        "kerf",
        "label",
        "column",
        "format",
        "missing",
        "header",
        "totals",
        "sheet",
        "unit",
        "decimal-mark",
        "encoding");
    input.add(
        command, 5, "trim", "SIZE", "What is lost at each end of a bar, the saw's cut included.");
    input.add(
        command, 12, "quantity", "COLUMN", "The column of quantities, or none. Default: detected.");
    input.add(
        command,
        13,
        "material",
        "COLUMN",
        "The column of materials, several with commas, or none. Default: detected.");
    input.add(
        command, 14, "stock-column", "NAME", "The stock's column of lengths. Default: detected.");
  }

  @Override
  int run(Console console) throws IOException {
    if ((stock == null) == capacities.isEmpty()) {
      throw new InputException("give the bars with either --stock FILE or --capacity SIZE");
    }
    requireTargets(console);
    Map<String, String> values = input.values();
    values.put("oversize", partial ? "skip" : "error");
    ReadOptionsParser parser = new ReadOptionsParser(values);
    Optional<GivenSize> shortest =
        Optional.ofNullable(minOffcut).map(text -> ReadOptionsParser.sizeOf("min-offcut", text));
    Rack rack =
        stock == null
            ? new Rack(capacities)
            : new Rack(
                StockTable.read(
                    Source.of(stock),
                    parser.forStockTable(),
                    Optional.empty(),
                    true,
                    console::note));
    Registry registry = registry(console, List.of());
    PackRequest request =
        new PackRequest(
            console.source(file),
            parser.forCuts(rack.stock),
            new Goal.CheapestStock(partial),
            List.of(registry.catalog().algorithm(Defaults.load().getString("solver"))),
            Limits.ofSearch(
                PackingOptions.timeLimit(
                    requireNonNullElse(
                        timeLimit, Defaults.load().getString(PackingOptions.TIME_LIMIT)))),
            false,
            new Output.Returned(true),
            Optional.empty());
    PackRun.Result<SawPlan> result =
        new RequestRunner(console, registry, request)
            .runFor(
                items -> {
                  rack.compareMaterials(items.layout(), console::note);
                  return new SawPlan(items, shortest);
                });
    List<String> settings =
        Stream.of("kerf", "trim").map(values::get).filter(Objects::nonNull).toList();
    write(
        console,
        new CutReport(
            result.listener(), rack, result.totals().shoppingList().orElseThrow(), settings));
    return result.listener().isComplete() ? 0 : PARTIAL;
  }

  private void requireTargets(Console console) throws IOException {
    Optional<OutputPath> page =
        Optional.ofNullable(html).map(path -> OutputPath.require(path, "html", console::note));
    Optional<OutputPath> rest =
        Optional.ofNullable(stockOut)
            .map(
                path ->
                    OutputPath.require(
                        path, path.toString().endsWith(".tsv") ? "tsv" : "csv", console::note));
    RequestRunner.requireNoInput(
        page.stream().toList(), stock == null ? List.of(file) : List.of(file, stock));
    RequestRunner.requireNoInput(rest.stream().toList(), List.of(file));
    if (page.isPresent() && page.equals(rest)) {
      throw new InputException(html + ": is given to both --html and --stock-out; name two files");
    }
  }

  /** The stock is written last, so that it never changes for a plan that nobody has. */
  private void write(Console console, CutReport report) throws IOException {
    if (format == OutputFormat.CSV) {
      report.writeCsv(console.out(), console::note);
      console.out().flush();
      report.summary().lines().forEach(console::note);
    } else {
      console.out().write(report.text());
      console.out().flush();
    }
    report.uncut().forEach(pieces -> console.note("not cut: " + pieces));
    if (html != null) {
      AtomicFile.write(
          html,
          out ->
              out.write(
                  new SawPage(report)
                      .html(
                          file.equals(Console.STANDARD)
                              ? "standard input"
                              : String.valueOf(file.getFileName()))));
    }
    if (stockOut != null) {
      StockAfter rest = new StockAfter(report);
      AtomicFile.write(stockOut, rest::write);
      if (rest.rows() > StockTable.MOST_ROWS) {
        console.note(
            "warning: "
                + stockOut
                + " has more than the "
                + StockTable.MOST_ROWS
                + " rows that a job can read; drop its shortest offcuts");
      }
    }
  }
}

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
import io.packlab.pack.cut.GivenStock;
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
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** {@code packlab cut}. */
final class CutCommand extends Subcommand {
  private static final int PARTIAL = 3;

  private final Argument<Path> file =
      syntax.operand(
          "FILE",
          Path.class,
          "The pieces: a length, and if you wish a quantity, a material and a label.");

  private final Argument<Path> stock =
      syntax.option(
          1,
          "--stock=FILE",
          Path.class,
          "The bars: a length, and if you wish a cost, a quantity, a material and a name.");

  private final Argument<List<String>> capacities =
      syntax
          .<List<String>>custom(
              2,
              "--capacity=SIZE",
              "In place of --stock, the lengths that you can buy.",
              option ->
                  option
                      .type(List.class)
                      .auxiliaryTypes(String.class)
                      .arity("1..*")
                      .parameterConsumer(new Lengths()))
          .orElse(List.of());

  private final Argument<String> minOffcut =
      syntax.option(
          6,
          "--min-offcut=SIZE",
          String.class,
          "The shortest offcut that is worth keeping. Default: any.");

  private final Argument<Path> stockOut =
      syntax.option(
          7,
          "--stock-out=FILE",
          Path.class,
          "Write the stock that is left, with the offcuts. It may be the stock's own file.");

  private final Argument<Boolean> partial =
      syntax.flag(
          8,
          "--partial",
          "With too little stock, plan what can be cut, list the rest, and exit with 3.");

  private final Argument<OutputFormat> format =
      syntax
          .option(9, "--output-format=FORMAT", OutputFormat.class, "patterns (the default) or csv.")
          .orElse(OutputFormat.PATTERNS);

  private final Argument<Path> html =
      syntax.option(
          10, "--html=FILE", Path.class, "Also write a page to print, with drawings and labels.");

  private final Argument<String> timeLimit =
      syntax.option(
          11,
          "--time-limit=TIME",
          String.class,
          "How long the search may take, or none. Default: 10s.");

  private final InputOptions input = new InputOptions(syntax);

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
      List<String> lengths = requireNonNullElse(option.getValue(), new ArrayList<>());
      option.setValue(lengths);
      do {
        lengths.add(words.pop());
      } while (!words.isEmpty() && Quantity.is(words.peek()));
    }
  }

  CutCommand() {
    super("Plan how to cut a list of pieces from bars, at the least cost.");
    input.addShared(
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
    input.add(5, "trim", "SIZE", "What is lost at each end of a bar, the saw's cut included.");
    input.add(12, "quantity", "COLUMN", "The column of quantities, or none. Default: detected.");
    input.add(
        13,
        "material",
        "COLUMN",
        "The column of materials, several with commas, or none. Default: detected.");
    input.add(14, "stock-column", "NAME", "The stock's column of lengths. Default: detected.");
  }

  @Override
  int run(Console console) throws IOException {
    if ((stock.given() == null) == capacities.get().isEmpty()) {
      throw new InputException("give the bars with either --stock FILE or --capacity SIZE");
    }
    requireTargets(console);
    Map<String, String> values = input.values();
    values.put("oversize", partial.get() ? "skip" : "error");
    ReadOptionsParser parser = new ReadOptionsParser(values);
    Optional<GivenSize> shortest =
        Optional.ofNullable(minOffcut.given())
            .map(text -> ReadOptionsParser.sizeOf("min-offcut", text));
    GivenStock given =
        stock.given() == null
            ? new GivenStock(capacities.get())
            : new GivenStock(
                StockTable.read(
                    Source.of(stock.given()),
                    parser.forStockTable(),
                    Optional.empty(),
                    true,
                    console::note));
    Registry registry = registry(console, List.of());
    PackRequest request =
        new PackRequest(
            console.source(file.get()),
            parser.forCuts(given.stock),
            new Goal.CheapestStock(partial.get()),
            List.of(registry.catalog().algorithm(Defaults.load().getString("solver"))),
            Limits.ofSearch(
                PackingOptions.timeLimit(
                    requireNonNullElse(
                        timeLimit.given(), Defaults.load().getString(PackingOptions.TIME_LIMIT)))),
            false,
            new Output.Returned(true),
            Optional.empty());
    PackRun.Result<SawPlan> result =
        new RequestRunner(console, registry, request)
            .runFor(
                items -> {
                  given.compareMaterials(items.layout(), console::note);
                  return new SawPlan(items, shortest);
                });
    List<String> settings =
        Stream.of("kerf", "trim").map(values::get).filter(Objects::nonNull).toList();
    write(
        console,
        new CutReport(
            result.listener(), given, result.totals().shoppingList().orElseThrow(), settings));
    return result.listener().isComplete() ? 0 : PARTIAL;
  }

  private void requireTargets(Console console) throws IOException {
    Optional<OutputPath> page =
        Optional.ofNullable(html.given())
            .map(path -> OutputPath.require(path, "html", console::note));
    Optional<OutputPath> rest =
        Optional.ofNullable(stockOut.given())
            .map(
                path ->
                    OutputPath.require(
                        path, path.toString().endsWith(".tsv") ? "tsv" : "csv", console::note));
    RequestRunner.requireNoInput(
        page.stream().toList(),
        stock.given() == null ? List.of(file.get()) : List.of(file.get(), stock.given()));
    RequestRunner.requireNoInput(rest.stream().toList(), List.of(file.get()));
    if (page.isPresent() && page.equals(rest)) {
      throw new InputException(
          html.given() + ": is given to both --html and --stock-out; name two files");
    }
  }

  /** The stock is written last, so that it never changes for a plan that nobody has. */
  private void write(Console console, CutReport report) throws IOException {
    if (format.get() == OutputFormat.CSV) {
      report.writeCsv(console.out(), console::note);
      console.out().flush();
      report.summary().lines().forEach(console::note);
    } else {
      console.out().write(report.text());
      console.out().flush();
    }
    report.uncut().forEach(pieces -> console.note("not cut: " + pieces));
    if (html.given() != null) {
      AtomicFile.write(
          html.given(),
          out ->
              out.write(
                  new SawPage(report)
                      .html(
                          file.get().equals(Console.STANDARD)
                              ? "standard input"
                              : String.valueOf(file.get().getFileName()))));
    }
    if (stockOut.given() != null) {
      StockAfter rest = new StockAfter(report);
      AtomicFile.write(stockOut.given(), rest::write);
      if (rest.rows() > StockTable.MOST_ROWS) {
        console.note(
            "warning: "
                + stockOut.given()
                + " has more than the "
                + StockTable.MOST_ROWS
                + " rows that a job can read; drop its shortest offcuts");
      }
    }
  }
}

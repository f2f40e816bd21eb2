package io.packlab.cli;

import static java.util.Objects.requireNonNullElse;

import io.packlab.api.Algorithm;
import io.packlab.api.Oversize;
import io.packlab.input.GivenSize;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadOption;
import io.packlab.input.ReadOptions;
import io.packlab.input.ReadSettings;
import io.packlab.input.Source;
import io.packlab.input.items.StockTable;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.text.TextForm;
import io.packlab.output.AtomicFile;
import io.packlab.output.BrokenPipe;
import io.packlab.output.OutputPath;
import io.packlab.output.UpdateLock;
import io.packlab.pack.cut.CutJob;
import io.packlab.pack.cut.CutReport;
import io.packlab.pack.cut.GivenStock;
import io.packlab.pack.cut.SawPage;
import io.packlab.pack.cut.StockAfter;
import io.packlab.runner.Defaults;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Stack;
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
          "--stock=FILE",
          Path.class,
          "The bars: a length, and if you wish a cost, a quantity, a material and a name.");

  private final Argument<List<String>> capacities =
      syntax
          .<List<String>>custom(
              "--capacity=SIZE",
              "In place of --stock, the lengths that you can buy.",
              option ->
                  option
                      .type(List.class)
                      .auxiliaryTypes(String.class)
                      .arity("1..*")
                      .parameterConsumer(new Lengths()))
          .orElse(List.of());

  private final InputOptions input =
      new InputOptions(syntax)
          .add(ReadOption.KERF)
          .add(
              ReadOption.TRIM,
              "SIZE",
              "What is lost at each end of a bar, the saw's cut included.");

  private final Argument<String> minOffcut =
      syntax.option(
          "--min-offcut=SIZE",
          String.class,
          "The shortest offcut that is worth keeping. Default: any.");

  private final Argument<Path> stockOut =
      syntax.option(
          "--stock-out=FILE",
          Path.class,
          "Write the stock that is left, with the offcuts. It may be the stock's own file.");

  private final Argument<Boolean> partial =
      syntax.flag(
          "--partial",
          "With too little stock, plan what can be cut, list the rest, and exit with 3.");

  private final Argument<OutputFormat> format =
      syntax
          .option("--output-format=FORMAT", OutputFormat.class, "patterns (the default) or csv.")
          .orElse(OutputFormat.PATTERNS);

  private final Argument<Path> html =
      syntax.option(
          "--html=FILE", Path.class, "Also write a page to print, with drawings and labels.");

  private final Argument<String> timeLimit =
      syntax.option(
          "--time-limit=TIME",
          String.class,
          "How long the search may take, or none. Default: 10s.");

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
    input.add(
        ReadOption.QUANTITY, "COLUMN", "The column of quantities, or none. Default: detected.");
    input.add(
        ReadOption.MATERIAL,
        "COLUMN",
        "The column of materials, several with commas, or none. Default: detected.");
    input.add(ReadOption.STOCK_COLUMN, "NAME", "The stock's column of lengths. Default: detected.");
    input.add(
        ReadOption.STOCK_QUANTITY,
        "COLUMN",
        "The stock's column of quantities, or none. Default: detected.");
    input.add(
        ReadOption.STOCK_COST,
        "COLUMN",
        "The stock's column of the prices of a bar, or none. Default: detected.");
    input.add(
        ReadOption.LABEL,
        ReadOption.FORMAT,
        ReadOption.COLUMN,
        ReadOption.MISSING,
        ReadOption.HEADER,
        ReadOption.TOTALS,
        ReadOption.SHEET,
        ReadOption.UNIT,
        ReadOption.DECIMAL_MARK,
        ReadOption.ENCODING);
  }

  @Override
  int run(Console console) throws IOException {
    if ((stock.given() == null) == capacities.get().isEmpty()) {
      throw new InputException("give the bars with either --stock FILE or --capacity SIZE");
    }
    Optional<OutputPath> rack = requireTargets(console);
    try (Closeable unused =
        rack.isPresent() ? UpdateLock.acquire(rack.get(), console::note) : () -> {}) {
      return cut(console);
    }
  }

  private int cut(Console console) {
    ReadSettings settings =
        input.settings().oversize(partial.get() ? Oversize.SKIP : Oversize.FAIL);
    Optional<GivenSize> shortest =
        Optional.ofNullable(minOffcut.given()).map(text -> ReadOption.sizeOf("min-offcut", text));
    GivenStock given =
        stock.given() == null
            ? new GivenStock(capacities.get().stream().map(ReadOption::capacityOf).toList())
            : new GivenStock(
                StockTable.read(
                    Source.of(stock.given()),
                    settings.forStockTable(),
                    Optional.empty(),
                    true,
                    console::note));
    Algorithm solver = solver(console);
    ReadOptions reading = settings.forCuts(given.stock);
    Optional<Duration> searchTime =
        PackingOptions.timeLimit(
            requireNonNullElse(
                timeLimit.given(), Defaults.load().getString(PackingOptions.TIME_LIMIT)));
    CutJob job;
    try (SearchProgress search = new SearchProgress(console)) {
      job =
          CutJob.solve(
              new CutJob.Request(
                  console.source(file.get()),
                  reading,
                  given,
                  shortest,
                  partial.get(),
                  solver,
                  searchTime),
              search,
              console::note);
    }
    TextForm form = given.table().map(table -> table.form).orElse(TextForm.of(reading.encoding()));
    write(console, new CutReport(job, given, reading.bins()), form);
    return job.isComplete() ? 0 : PARTIAL;
  }

  /** Returns where the stock is to be written. */
  private Optional<OutputPath> requireTargets(Console console) throws IOException {
    Optional<OutputPath> page =
        Optional.ofNullable(html.given())
            .map(path -> OutputPath.require(path, "html", console::note));
    Optional<OutputPath> rest =
        Optional.ofNullable(stockOut.given())
            .map(path -> OutputPath.require(path, isTsv(path) ? "tsv" : "csv", console::note));
    RequestRunner.requireNoInput(
        page.stream().toList(),
        stock.given() == null ? List.of(file.get()) : List.of(file.get(), stock.given()));
    RequestRunner.requireNoInput(rest.stream().toList(), List.of(file.get()));
    if (page.isPresent() && page.equals(rest)) {
      throw new InputException(
          html.given() + ": is given to both --html and --stock-out; name two files");
    }
    return rest;
  }

  private static boolean isTsv(Path file) {
    return file.toString().endsWith(".tsv");
  }

  /**
   * The stock is made ready first, so that no plan is printed whose stock cannot be saved. It is
   * written last, so that it never changes for a plan that could not be printed.
   */
  private void write(Console console, CutReport report, TextForm form) {
    Path rack = stockOut.given();
    if (rack == null) {
      print(console, report);
      return;
    }
    StockAfter rest = new StockAfter(report, isTsv(rack));
    byte[] bytes = rest.bytes(rack, form);
    print(console, report);
    try {
      AtomicFile.write(rack, bytes);
    } catch (UncheckedIOException e) {
      // A new cause, since a closed pipe would count as success.
      throw new UncheckedIOException(Messages.of(e), new IOException(e));
    }
    if (rest.rows() > StockTable.MOST_ROWS) {
      console.note(
          "warning: "
              + rack
              + " has more than the "
              + StockTable.MOST_ROWS
              + " rows that a job can read; drop its shortest offcuts");
    }
  }

  private void print(Console console, CutReport report) {
    boolean csv = format.get() == OutputFormat.CSV;
    BrokenPipe.ignoreIn(
        () -> {
          if (csv) {
            report.writeCsv(console.out(), console::note);
          } else {
            console.out().write(report.text());
          }
          console.out().flush();
        });
    if (csv) {
      report.summary().lines().forEach(console::note);
    }
    report.uncut().forEach(pieces -> console.note("not cut: " + pieces));
    Path page = html.given();
    if (page != null) {
      String source =
          file.get().equals(Console.STANDARD)
              ? "standard input"
              : String.valueOf(file.get().getFileName());
      BrokenPipe.ignoreIn(
          () -> AtomicFile.write(page, out -> out.write(new SawPage(report).html(source))));
    }
  }
}

package io.packlab.pack;

import static java.util.Objects.requireNonNull;

import io.packlab.api.Algorithm;
import io.packlab.api.AlgorithmException;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.Source;
import io.packlab.input.items.SizeStream;
import io.packlab.output.Table;
import io.packlab.pack.held.SearchWatcher;
import io.packlab.pack.order.Solver;
import io.packlab.pack.request.PackRequest;
import io.packlab.pack.totals.PackTotals;
import io.packlab.pack.write.Output;
import io.packlab.pack.write.PlacementListener;
import io.packlab.pack.write.ResultWriter;
import io.packlab.runner.Defaults;
import io.packlab.runner.Memory;
import io.packlab.runner.Models;
import io.packlab.runner.RunException;
import io.packlab.runner.plugin.MissingClass;
import io.packlab.runner.plugin.PluginContext;
import io.packlab.runner.plugin.Registry;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Carries out a request: opens the input, runs one of the two drivers, and has the result written.
 */
public final class PackRun {
  /** Under a timed wait, a pipe's layout is settled within one in so many parts of it. */
  private static final int PATIENCE_SHARE = 10;

  private final PackRequest request;
  private final Registry registry;
  private final Writer out;
  private final Consumer<String> notes;
  private final SearchWatcher search;
  private @Nullable StreamDriver stream;

  /** Once a run has ended early, the first line whose row has not come out; or 0. */
  private long unpacked;

  /** Given up when memory runs out, since a leak may leave no room even for the message. */
  @SuppressWarnings("unused")
  private byte[] reserve = new byte[1 << 20];

  public PackRun(
      PackRequest request,
      Registry registry,
      Writer out,
      Consumer<String> notes,
      SearchWatcher search) {
    this.request = request;
    this.registry = registry;
    this.out = out;
    this.notes = notes;
    this.search = search;
  }

  /**
   * Prints the totals of every algorithm, as a table or as JSON. Returns false if one of them
   * failed.
   */
  public boolean compare(boolean asJson) throws IOException {
    try (SizeStream input = open(request.source())) {
      Comparison comparison = new Comparison(request, registry, input);
      if (asJson) {
        ResultWriter.writeObject(out, comparison::write);
      } else {
        out.write(comparison.table().render(Table.Style.TEXT));
      }
      return !comparison.anyFailed();
    }
  }

  /** {@code onCutShort} runs once the rows before a bad row or a signal have been written. */
  public void pack(Runnable onCutShort) throws IOException {
    Source given = request.source();
    Optional<Duration> patience = request.limits().waitTime().map(w -> w.dividedBy(PATIENCE_SHARE));
    Source source = patience.map(given::patientUpTo).orElse(given).whenIdle(this::idle);
    try (SizeStream input = open(source)) {
      pack(input, onCutShort);
    } catch (InputException | RunException fault) {
      boolean badRow = fault instanceof InputException bad && bad.line() > 0;
      if (request.output().showsBins() && (unpacked > 0 || badRow)) {
        source
            .backlog()
            .save(Math.max(1, unpacked))
            .map(InputException::new)
            .ifPresent(fault::addSuppressed);
      }
      throw fault;
    }
  }

  private SizeStream open(Source source) {
    SizeStream input = new SizeStream(source, request.reading(), notes);
    if (request.algorithms().stream().anyMatch(registry::usesPlugin)) {
      input.remarkOnScale();
    }
    return input;
  }

  private void pack(SizeStream input, Runnable onCutShort) throws IOException {
    AlgorithmChoice choice =
        new AlgorithmChoice(
            request.algorithms(), request.output().showsBins() ? notes : note -> {});
    PackTotals totals = new PackTotals(request.goal(), Solver.searches(choice.get()));
    ResultWriter writer = new ResultWriter(request, input, choice, out, notes);
    try {
      drive(input, choice, writer.listeners(), totals);
    } catch (AlgorithmException e) {
      String failure =
          Messages.of(e)
              + Registry.placeOf(e)
              + registry.cite(choice.get())
              + MissingClass.remedy(e);
      writer.drawFailure(failure);
      // Only rows in their order show how far the output has come.
      boolean inOrder =
          !request.holdsInput()
              && request.output().holds == Output.Holds.ROWS_IN_ORDER
              && stream != null;
      unpacked = inOrder ? requireNonNull(stream).firstUnplacedLine().orElse(input.line() + 1) : 1;
      out.flush();
      if (unpacked > 1 && totals.rows() > 0) {
        onCutShort.run();
      }
      throw new RunException(
          failure + request.page().map(page -> "; " + page + " shows the bins then").orElse(""), e);
    } catch (InputException e) {
      if (totals.rows() > 0 && request.output().showsBins()) {
        unpacked = e.line() > 0 ? e.line() : input.line() + 1;
        writer.endEarly();
        onCutShort.run();
      }
      throw e;
    }
    writer.end(totals);
    advise(totals);
  }

  private void drive(
      SizeStream input,
      AlgorithmChoice choice,
      List<PlacementListener> listeners,
      PackTotals totals) {
    try (PluginContext unused = registry.enter(choice.get())) {
      stream = new StreamDriver(request, choice, listeners, search, totals);
      if (request.holdsInput()) {
        new HeldDriver(request, input, choice, listeners, search, totals).pack(stream);
      } else {
        // A long input or a live pipe cannot be read twice, so there every algorithm ties.
        choice.settle(each -> input.isHeld() ? StreamDriver.count(request, each, input) : 0);
        stream.pack(input);
      }
    } catch (OutOfMemoryError e) {
      reserve = new byte[0];
      stream = null;
      listeners.clear();
      Algorithm used = choice.get();
      throw new RunException(
          used + " ran out of memory" + memoryUse(used) + registry.cite(used), e);
    } finally {
      search.show("");
      listeners.forEach(PlacementListener::close);
    }
  }

  private void advise(PackTotals totals) {
    if (totals.hadTooManyKeys()) {
      notes.accept(
          "with more than "
              + Messages.count(request.limits().maxKeys(), "key")
              + ", those that were idle longest had their bins closed early; --max-keys raises the"
              + " limit");
    } else if (request.algorithms().size() > 1 && totals.isLoose()) {
      notes.accept(
          "for fewer bins try -a "
              + Defaults.load().getString("pack.tighter")
              + ", which holds rows back, or -a "
              + Defaults.load().getString("solver")
              + ", which holds them all; --compare shows every algorithm");
    }
  }

  private String memoryUse(Algorithm algorithm) {
    boolean plugin = registry.usesPlugin(algorithm);
    if (plugin || Models.isOffline(algorithm)) {
      return Memory.cause(algorithm, plugin);
    }
    if (request.joinsRows() || request.balance()) {
      return ": --together and --balance hold every item; " + Memory.advice();
    }
    if (!request.output().holds.burden.isEmpty()) {
      return ": " + request.output().holds.burden + "; write csv or jsonl, or " + Memory.advice();
    }
    return request.limits().maxKeys() > 1
        ? ": each key has a run of its own; "
            + lighter(algorithm)
            + "lower --max-keys, or "
            + Memory.advice()
        : Memory.cause(algorithm, false);
  }

  private static String lighter(Algorithm algorithm) {
    String plain = Defaults.load().getString("pack.plain");
    return algorithm.name().equals(plain) ? "" : "try -a " + plain + ", or ";
  }

  /** Lets overdue bins go and flushes the output. Returns the nanoseconds until it must again. */
  private long idle() {
    Optional<Duration> due = stream == null ? Optional.empty() : stream.expire();
    try {
      out.flush();
    } catch (IOException e) {
      throw new RunException("cannot write the output: " + Messages.reason(e), e);
    }
    return due.map(Duration::toNanos).orElse(Long.MAX_VALUE);
  }
}

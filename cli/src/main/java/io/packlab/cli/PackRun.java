package io.packlab.cli;

import static java.util.stream.Collectors.joining;

import io.packlab.api.Algorithm;
import io.packlab.api.AlgorithmException;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadOptions;
import io.packlab.input.Source;
import io.packlab.input.items.SizeStream;
import io.packlab.output.AtomicFile;
import io.packlab.output.Table;
import io.packlab.pack.CutSheet;
import io.packlab.pack.InputPacker;
import io.packlab.pack.PackJob;
import io.packlab.pack.PackTotals;
import io.packlab.pack.PackingPage;
import io.packlab.pack.PatternCounter;
import io.packlab.pack.PlacementListener;
import io.packlab.pack.RowFormat;
import io.packlab.runner.Memory;
import io.packlab.runner.Models;
import io.packlab.runner.RunException;
import io.packlab.runner.plugin.Registry;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One input through one algorithm, with the outputs that were asked for. */
final class PackRun {
  /** The most sizes that the patterns on a page may have in all, unless they were asked for. */
  private static final int MOST_DRAWN = 2000;

  /** Under a timed wait, a pipe's layout is settled within one in so many parts of it. */
  private static final int PATIENCE_SHARE = 10;

  /**
   * With no format, no rows are written.
   *
   * @param onCutShort runs once the rows before a bad row or a signal have been written
   */
  record Outputs(
      @Nullable RowFormat format,
      boolean raw,
      @Nullable Path html,
      Writer out,
      Runnable onCutShort) {}

  private final Console console;
  private final Registry registry;
  private final Outputs outputs;
  private final List<PlacementListener> listeners = new ArrayList<>();
  private final PackJob job;
  private Algorithm algorithm;
  private @Nullable InputPacker packer;

  /** Given up when memory runs out, since a leak may leave no room even for the message. */
  @SuppressWarnings("unused")
  private byte[] reserve = new byte[1 << 20];

  PackRun(Console console, Registry registry, PackJob job, Outputs outputs) {
    this.console = console;
    this.registry = registry;
    this.job = job;
    algorithm = job.algorithm();
    this.outputs = outputs;
  }

  /** The algorithm that was used. */
  Algorithm algorithm() {
    return algorithm;
  }

  /**
   * @param fallback if the job is the default, what takes its place where that needs fewer bins
   */
  PackTotals run(Source given, ReadOptions options, Optional<Algorithm> fallback)
      throws IOException {
    Source source =
        job.terms()
            .waitTime()
            .map(wait -> given.patientUpTo(wait.dividedBy(PATIENCE_SHARE)))
            .orElse(given)
            .whenIdle(this::idle);
    String name = String.valueOf(Path.of(source.name()).getFileName());
    RowFormat format = outputs.format;
    try (SizeStream items = new SizeStream(source, options, console::note)) {
      if (registry.usesPlugin(job.algorithm())) {
        items.remarkOnScale();
      }
      boolean cutList = format == RowFormat.PATTERNS;
      boolean drawsCutList = cutList || items.hasStock();
      PatternCounter patterns =
          new PatternCounter(items, drawsCutList ? Integer.MAX_VALUE : MOST_DRAWN);
      PackingPage drawing = new PackingPage(this::algorithm);
      if (format != null) {
        listeners.add(
            cutList ? patterns : format.open(source.name(), items, outputs.out, outputs.raw));
      }
      if (outputs.html != null) {
        listeners.addAll(cutList ? List.of(drawing) : List.of(drawing, patterns));
      }
      PackTotals totals;
      try {
        totals = pack(items, fallback);
      } catch (AlgorithmException e) {
        String failure = Messages.of(e) + Registry.placeOf(e) + registry.cite(job.algorithm());
        draw(page -> page.write(drawing.htmlOfFailure(name, failure)));
        throw new RunException(
            failure + (outputs.html == null ? "" : "; " + outputs.html + " shows the bins then"),
            e);
      } catch (InputException e) {
        if (packer != null && packer.hasPlaced() && format != null) {
          outputs.out.write(cutList ? text(patterns) : "");
          outputs.out.flush();
          outputs.onCutShort.run();
        }
        throw e;
      }
      outputs.out.write(cutList ? text(patterns) : "");
      Optional<Table> list = totals.shoppingList().map(bars -> bars.table(items::show));
      if (list.isPresent() && cutList) {
        outputs.out.write("\n" + list.get().render(Table.Style.TEXT));
      } else if (list.isPresent() && format != null) {
        outputs.out.flush();
        list.get().render(Table.Style.TEXT).lines().forEach(console::note);
      }
      draw(page -> page.write(drawing.html(name, totals, patterns, drawsCutList, list)));
      return totals;
    }
  }

  private static String text(PatternCounter patterns) {
    return patterns.sheets().stream().map(CutSheet::text).collect(joining("\n"));
  }

  private void chose(Algorithm better) {
    algorithm = better;
    if (outputs.format != null) {
      console.note(
          "packing with "
              + better
              + (better.equals(job.algorithm())
                  ? ", the default"
                  : ", which needs fewer bins here than " + job.algorithm().name()));
    }
  }

  private void draw(AtomicFile.Content page) {
    if (outputs.html != null) {
      AtomicFile.write(outputs.html, page);
    }
  }

  private PackTotals pack(SizeStream items, Optional<Algorithm> fallback) throws IOException {
    try (SearchProgress progress = new SearchProgress(console)) {
      packer = new InputPacker(items, job, fallback, this::chose);
      PackTotals totals = packer.pack(listeners, progress);
      listeners.forEach(PlacementListener::ended);
      return totals;
    } catch (OutOfMemoryError e) {
      reserve = new byte[0];
      packer = null;
      listeners.clear();
      throw new RunException(
          algorithm + " ran out of memory" + cause() + registry.cite(job.algorithm()), e);
    } finally {
      for (PlacementListener listener : listeners) {
        listener.close();
      }
    }
  }

  private String cause() {
    boolean plugin = registry.usesPlugin(algorithm);
    if (plugin || Models.isOffline(algorithm)) {
      return Memory.cause(algorithm, plugin);
    }
    if (job.terms().together() || job.terms().balance()) {
      return ": --together and --balance hold every item; " + Memory.advice();
    }
    if (outputs.format == RowFormat.GROUPED) {
      return ": grouped output holds the rows of the open bins; write csv or jsonl, or "
          + Memory.advice();
    }
    if (outputs.format == RowFormat.PATTERNS) {
      return ": each distinct bin is held; write csv or jsonl, or " + Memory.advice();
    }
    return job.terms().maxKeys() > 1
        ? ": each key has a run of its own; lower --max-keys, or " + Memory.advice()
        : Memory.cause(algorithm, false);
  }

  /** Lets overdue bins go and flushes the output. Returns the nanoseconds until it must again. */
  private long idle() {
    Optional<Duration> due = packer == null ? Optional.empty() : packer.expire();
    try {
      outputs.out.flush();
    } catch (IOException e) {
      throw new RunException("cannot write the output: " + Messages.reason(e), e);
    }
    return due.map(Duration::toNanos).orElse(Long.MAX_VALUE);
  }
}

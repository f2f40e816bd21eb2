package io.packlab.cli;

import io.packlab.input.InputException;
import io.packlab.input.Source;
import io.packlab.input.items.SizeStream;
import io.packlab.output.AtomicFile;
import io.packlab.output.OutputPath;
import io.packlab.pack.PackRun;
import io.packlab.pack.request.Goal;
import io.packlab.pack.request.PackRequest;
import io.packlab.pack.write.PlacementListener;
import io.packlab.runner.plugin.Registry;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Runs a request for a command, and looks after its files, its signals and its progress line. */
record RequestRunner(Console console, Registry registry, PackRequest request) {
  /** Returns the exit code. No output may replace one of the inputs. */
  int run(Path output, List<Path> inputs) throws IOException {
    requireTargets(output, inputs);
    Source source = request.source();
    if (source.isLive()
        && request.output().showsBins()
        && !(request.goal() instanceof Goal.FixedBins)) {
      Exit.onSignal(source.stop());
    }
    if (output.equals(Console.STANDARD)) {
      return write(console.out(), () -> {});
    }
    int[] exitCode = {0};
    AtomicFile.write(output, out -> exitCode[0] = write(out, () -> keepRows(output)));
    return exitCode[0];
  }

  /** For a command that writes its own result. */
  <T extends PlacementListener> PackRun.Result<T> runFor(Function<SizeStream, T> listener) {
    try (SearchProgress search = new SearchProgress(console)) {
      return new PackRun(request, registry, console.out(), console::note, search).runFor(listener);
    }
  }

  private int write(Writer out, Runnable onCutShort) throws IOException {
    try (SearchProgress search = new SearchProgress(console)) {
      return new PackRun(request, registry, out, console::note, search).run(onCutShort) ? 0 : 1;
    }
  }

  /** Nobody else has the rows that were taken from a pipe, so they must not go with the draft. */
  private void keepRows(Path output) {
    if (request.source().isLive()) {
      AtomicFile.keepDraft(output)
          .ifPresent(kept -> console.note("the rows that were packed so far are in " + kept));
    }
  }

  private void requireTargets(Path output, List<Path> inputs) throws IOException {
    List<OutputPath> targets = new ArrayList<>();
    if (!output.equals(Console.STANDARD)) {
      targets.add(OutputPath.require(output, request.output().extension(), console::note));
    }
    request.page().ifPresent(path -> targets.add(OutputPath.require(path, "html", console::note)));
    targets.removeIf(OutputPath::isInPlace);
    requireNoInput(targets, inputs);
    if (targets.size() == 2 && targets.get(0).equals(targets.get(1))) {
      throw new InputException(
          request.page().orElseThrow() + ": is given to both --output and --html; name two files");
    }
  }

  static void requireNoInput(List<OutputPath> targets, List<Path> inputs) throws IOException {
    for (OutputPath target : targets) {
      for (Path input : inputs) {
        Path read = input.equals(Console.STANDARD) ? Path.of("/dev/stdin") : input;
        if (!target.isInPlace()
            && Files.exists(target.path())
            && Files.exists(read)
            && Files.isSameFile(read, target.path())) {
          throw new InputException(target.path() + ": is the input; write to another file");
        }
      }
    }
  }
}

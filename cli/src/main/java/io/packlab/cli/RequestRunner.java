package io.packlab.cli;

import io.packlab.input.InputException;
import io.packlab.input.Source;
import io.packlab.output.AtomicFile;
import io.packlab.output.OutputPath;
import io.packlab.pack.PackRun;
import io.packlab.pack.request.PackRequest;
import io.packlab.runner.plugin.Registry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a request for a command, and looks after its files, its signals and its progress line. */
record RequestRunner(Console console, Registry registry, PackRequest request) {
  /** No output may replace one of the inputs. */
  int pack(Path output, List<Path> inputs) throws IOException {
    requireTargets(output, request.output().extension, inputs);
    Source source = request.source();
    if (source.isLive() && request.output().showsBins() && !request.goal().countsLargest()) {
      Exit.onSignal(source.stop());
    }
    return write(
        output,
        run -> {
          run.pack(() -> keepRows(output));
          return true;
        });
  }

  /** The request's output is the summary, which each algorithm gets. */
  int compare(boolean asJson, Path output, List<Path> inputs) throws IOException {
    requireTargets(output, asJson ? "json" : "txt", inputs);
    return write(output, run -> run.compare(asJson));
  }

  private interface Job {
    boolean succeeds(PackRun run) throws IOException;
  }

  /** Returns the exit code. */
  private int write(Path output, Job job) throws IOException {
    boolean[] succeeded = {false};
    AtomicFile.Content content =
        out -> {
          try (SearchProgress search = new SearchProgress(console)) {
            succeeded[0] = job.succeeds(new PackRun(request, registry, out, console::note, search));
          }
        };
    if (output.equals(Console.STANDARD)) {
      content.writeTo(console.out());
    } else {
      AtomicFile.write(output, content);
    }
    return succeeded[0] ? 0 : 1;
  }

  /** Nobody else has the rows that were taken from a pipe, so they must not go with the draft. */
  private void keepRows(Path output) {
    if (request.source().isLive() && !output.equals(Console.STANDARD)) {
      AtomicFile.keepDraft(output)
          .ifPresent(kept -> console.note("the rows that were packed so far are in " + kept));
    }
  }

  private void requireTargets(Path output, String extension, List<Path> inputs) throws IOException {
    List<OutputPath> targets = new ArrayList<>();
    if (!output.equals(Console.STANDARD)) {
      targets.add(OutputPath.require(output, extension, console::note));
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

package io.packlab.runner.results;

import static java.util.Objects.requireNonNull;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.output.AtomicFile;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.plugin.ComponentOrigin;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A results folder, locked against any other process for as long as it is open. */
public final class ResultsFolder implements AutoCloseable {
  public static final String SUMMARY = "summary.csv";
  public static final String TRIALS = "trials.csv";
  public static final String TIMINGS = "timings.csv";
  public static final String REPORT = "report.html";
  private static final String MANIFEST = "manifest.json";
  private static final String LOG = "trials.log";
  private static final List<String> DERIVED = List.of(SUMMARY, TRIALS, TIMINGS, REPORT);

  /** What a run may do to results that are in the folder. */
  public enum Consent {
    /** Resume and extend them, and refuse a plan that contradicts them. */
    NONE,
    /** Replace the tables, and reuse whatever trials still match. */
    OVERWRITE,
    /** Delete them. */
    FRESH
  }

  private final Path folder;
  private final FileChannel lock;
  private @Nullable TrialLog log;
  private @Nullable OpenedFiles opened;

  public ResultsFolder(Path folder) {
    this.folder = folder;
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InputException(folder + ": is a file; results need a folder");
    }
    try {
      Files.createDirectories(folder);
      lock =
          FileChannel.open(
              folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (!acquire(lock)) {
        lock.close();
        throw new InputException(
            folder
                + ": another run is writing this folder; wait for it, or choose another with"
                + " --out");
      }
      try (Stream<Path> files = Files.list(folder)) {
        for (Path draft :
            files
                .filter(
                    f ->
                        String.valueOf(f.getFileName())
                            .matches(
                                "\\.(summary|trials|timings|report|manifest)\\.\\w+\\.\\d+\\.part"))
                .toList()) {
          Files.delete(draft);
        }
      }
    } catch (IOException e) {
      throw AtomicFile.failure(folder, e);
    }
  }

  public static void requireRun(Path folder) {
    if (!Files.exists(folder.resolve(MANIFEST))) {
      throw new InputException(
          folder + ": holds no " + MANIFEST + "; give a folder that `packlab run` wrote");
    }
  }

  /** Reads a folder's results without locking or changing it. */
  public static Results read(Path folder) {
    requireRun(folder);
    return read(folder, Manifest.read(folder.resolve(MANIFEST)));
  }

  /** The same, but refuses if the tables in the folder show more than is stored. */
  public static Results readWhole(Path folder) {
    Results results = read(folder);
    Optional<String> loss = loss(folder, results);
    if (loss.isPresent()) {
      throw new InputException(
          folder
              + ": "
              + loss.get()
              + "; restore "
              + LOG
              + " or run the plan again, or give --overwrite to go by what is left");
    }
    return results;
  }

  private static Optional<String> loss(Path folder, Results stored) {
    long unbacked = LostTrialCheck.unbacked(folder, stored);
    return unbacked == 0
        ? Optional.empty()
        : Optional.of(
            "its tables show "
                + Messages.count(unbacked, "result")
                + " that "
                + LOG
                + (Files.exists(folder.resolve(LOG))
                    ? " lacks"
                    : " would hold, but it is missing"));
  }

  private static Results read(Path folder, Manifest manifest) {
    Results results = new Results(manifest);
    try {
      if (Files.exists(folder.resolve(LOG))) {
        TrialLog.read(folder.resolve(LOG), results);
      }
    } catch (IOException e) {
      throw InputException.unreadable(folder.resolve(LOG), e);
    }
    return results;
  }

  /** Makes the folder this plan's, and returns the stored trials that belong to it. */
  public Results begin(Plan plan, Consent consent, Consumer<String> notes) {
    Manifest manifest;
    try {
      boolean watches = plan.registry().origins().stream().anyMatch(ComponentOrigin::isPython);
      opened =
          new OpenedFiles(
              plan,
              watches && consent != Consent.FRESH && Files.exists(folder.resolve(LOG))
                  ? TrialLog.readOpened(folder.resolve(LOG))
                  : Map.of());
      manifest = Manifests.of(plan, opened);

      if (consent == Consent.NONE) {
        requireConsistent(manifest, notes);
      }
      if (consent == Consent.FRESH) {
        Files.deleteIfExists(folder.resolve(LOG));
      }
      // Tables of an earlier plan must never stand beside this plan's manifest.
      for (String name : consent == Consent.NONE ? List.<String>of() : DERIVED) {
        Files.deleteIfExists(folder.resolve(name));
      }
      manifest.write(folder.resolve(MANIFEST));
      log = new TrialLog(folder.resolve(LOG), manifest);
    } catch (IOException e) {
      throw AtomicFile.failure(folder.resolve(LOG), e);
    }
    Results results = read(folder, manifest);
    if (!results.reread.isEmpty()) {
      notes.accept(
          "this release of packlab reads other items from the file of "
              + String.join(", ", results.reread)
              + ", so trials stored from the earlier ones are not used");
    }
    for (String plugin : opened.unwatched(results)) {
      notes.accept(
          "the stored trials of "
              + plugin
              + " come from a release that did not record the files that it reads; if one of those"
              + " has changed, give --fresh");
    }
    return results;
  }

  public void save(TrialResult result) {
    try {
      for (TrialResult.Count count : result.counts()) {
        requireNonNull(opened).add(count, requireNonNull(log));
      }
      requireNonNull(log).append(result);
    } catch (IOException e) {
      throw AtomicFile.failure(folder.resolve(LOG), e);
    }
  }

  /** Ends a run: syncs its trials and records its failures. */
  public void finish(Results results, List<Manifest.Failure> failures) {
    try {
      requireNonNull(log).sync();
    } catch (IOException e) {
      throw AtomicFile.failure(folder.resolve(LOG), e);
    }
    results.finish(failures, requireNonNull(opened).entries());
    results.manifest().write(folder.resolve(MANIFEST));
  }

  public void write(String name, AtomicFile.Content content) {
    AtomicFile.write(folder.resolve(name), content);
  }

  private void requireConsistent(Manifest manifest, Consumer<String> notes) {
    Optional<String> conflict;
    if (Files.exists(folder.resolve(MANIFEST))) {
      Results stored = read(folder);
      conflict =
          PlanChanges.conflict(stored, manifest)
              .or(
                  () ->
                      PlanChanges.covers(manifest, stored.manifest())
                          ? Optional.empty()
                          : loss(folder, stored));
      if (conflict.isEmpty()) {
        PlanChanges.remarks(stored, manifest).forEach(notes);
      }
    } else {
      conflict =
          DERIVED.stream()
              .filter(name -> Files.exists(folder.resolve(name)))
              .findFirst()
              .map(name -> "holds a " + name + " that no stored run accounts for");
    }
    if (conflict.isPresent()) {
      throw new InputException(
          folder
              + ": "
              + conflict.get()
              + "; choose another folder with --out, or give --overwrite to replace the old"
              + " results");
    }
  }

  private static boolean acquire(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    }
  }

  @Override
  public void close() {
    try (lock) {
      if (log != null) {
        log.close();
      }
    } catch (IOException e) {
      throw AtomicFile.failure(folder, e);
    }
  }
}

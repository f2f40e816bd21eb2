package io.packlab.runner.results;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Holds a folder's tables against its stored trials: a table may be all that is left of some. */
final class LostTrialCheck {
  private LostTrialCheck() {}

  /** How many more trials the tables show than they would if they were written again. */
  static long unbacked(Path folder, Results stored) {
    Set<Integer> failed =
        stored.manifest().failures().stream()
            .map(Manifest.Failure::cell)
            .collect(Collectors.toSet());
    long backed =
        IntStream.range(0, stored.bins.length)
            .filter(cell -> !failed.contains(cell))
            .mapToLong(cell -> Arrays.stream(stored.bins[cell]).filter(bins -> bins > 0).count())
            .sum();
    long shown =
        count(folder.resolve(ResultsFolder.SUMMARY), row -> Long.parseLong(row.getField("trials")));
    return Math.max(
        0, (shown > 0 ? shown : count(folder.resolve(ResultsFolder.TRIALS), row -> 1)) - backed);
  }

  /** A table that is missing or cannot be read shows nothing. */
  private static long count(Path table, ToLongFunction<NamedCsvRecord> trials) {
    if (!Files.isRegularFile(table)) {
      return 0;
    }
    try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(table)) {
      return rows.stream().mapToLong(trials).sum();
    } catch (IOException
        | UncheckedIOException
        | CsvParseException
        | NumberFormatException
        | NoSuchElementException e) {
      return 0;
    }
  }
}

package io.packlab.input.layout;

import io.packlab.input.ReadContext;
import io.packlab.input.ReadOptions;
import io.packlab.input.ReadOptions.Format;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells a workbook from text by its first bytes, and names the files that are neither. */
public final class FileTypes {
  private static final Map<String, String> UNREAD =
      Map.of(
          "d0cf11e0", "an old .xls or an encrypted workbook; save it as .xlsx or CSV",
          "50415231", "a Parquet file; export the sizes as CSV, as with DuckDB's COPY",
          "4152524f573100", "an Arrow file; export the sizes as CSV",
          "53514c6974652066", "an SQLite database; pipe in a query's result, from sqlite3 -csv",
          "255044462d", "a PDF; give the table as text, CSV or xlsx",
          "28b52ffd", "compressed with zstd; pipe it through zstdcat",
          "fd377a585a00", "compressed with xz; pipe it through xzcat",
          "425a6839", "compressed with bzip2; pipe it through bzcat");

  private FileTypes() {}

  /** The head is the first bytes, in hex. */
  public static boolean isWorkbook(ReadContext reading, String head) {
    for (Map.Entry<String, String> kind : UNREAD.entrySet()) {
      if (head.startsWith(kind.getKey()) && !isPart(head)) {
        throw reading.fault("is " + kind.getValue());
      }
    }
    return head.startsWith("504b0304") || reading.options().is(ReadOptions.Format.XLSX);
  }

  /** Returns the format of a pickle or of a NumPy array, if it is one. */
  static Optional<Format> ofArrays(ReadContext reading, String head) {
    boolean pickled =
        head.matches("800[2-5].*")
            || Stream.of(".pkl", ".pickle").anyMatch(reading.source()::hasExtension);
    return reading
        .options()
        .format()
        .or(
            () ->
                Optional.ofNullable(
                    head.startsWith("934e554d5059") ? Format.NPY : pickled ? Format.PICKLE : null))
        .filter(format -> format == Format.NPY || format == Format.PICKLE);
  }

  /** A text may start with a name such as PAR1. Parquet goes on with a control character. */
  private static boolean isPart(String head) {
    return head.matches("50415231([2-7].|09|0a|0d).*");
  }
}

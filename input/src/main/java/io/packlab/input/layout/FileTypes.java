package io.packlab.input.layout;

import io.packlab.input.ReadContext;
import io.packlab.input.ReadOptions;
import io.packlab.input.ReadOptions.Format;
import io.packlab.input.text.SourceBytes;
import java.io.IOException;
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

  private static final String ZIP = "504b0304";
  private static final int ENTRY_NAME = 30;

  private FileTypes() {}

  public static boolean isWorkbook(ReadContext reading, SourceBytes content) throws IOException {
    String head = content.head();
    for (Map.Entry<String, String> kind : UNREAD.entrySet()) {
      if (head.startsWith(kind.getKey()) && !isPart(head)) {
        throw reading.fault("is " + kind.getValue());
      }
    }
    return (head.startsWith(ZIP) && ofArrays(reading, content).isEmpty())
        || reading.options().is(ReadOptions.Format.XLSX);
  }

  /** Returns the format of a pickle or of a NumPy array, if it is one. */
  static Optional<Format> ofArrays(ReadContext reading, SourceBytes content) throws IOException {
    String head = content.head();
    boolean npz = head.startsWith(ZIP) && startsWithArray(content);
    boolean pickled =
        head.matches("800[2-5].*")
            || Stream.of(".pkl", ".pickle").anyMatch(reading.source()::hasExtension);
    return reading
        .options()
        .format()
        .or(
            () ->
                Optional.ofNullable(
                    head.startsWith("934e554d5059")
                        ? Format.NPY
                        : npz ? Format.NPZ : pickled ? Format.PICKLE : null))
        .filter(format -> format == Format.NPY || format == Format.NPZ || format == Format.PICKLE);
  }

  /** Whether the name of a zip file's first entry ends in .npy. Its length is at byte 26. */
  private static boolean startsWithArray(SourceBytes zip) throws IOException {
    String fixed = zip.head(ENTRY_NAME);
    return fixed.length() == 2 * ENTRY_NAME
        && zip.head(
                ENTRY_NAME
                    + Integer.parseInt(fixed.substring(54, 56) + fixed.substring(52, 54), 16))
            .endsWith("2e6e7079");
  }

  /** A text may start with a name such as PAR1. Parquet goes on with a control character. */
  private static boolean isPart(String head) {
    return head.matches("50415231([2-7].|09|0a|0d).*");
  }
}

package io.packlab.pack.cut;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.packlab.api.Oversize;
import io.packlab.input.ReadOption;
import io.packlab.input.ReadOptions;
import io.packlab.input.ReadSettings;
import io.packlab.input.Source;
import io.packlab.input.items.StockTable;
import io.packlab.pack.Pack;
import io.packlab.pack.held.SearchWatcher;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs partial jobs of {@code cut}, and keeps their notes. Options come as keys and values. */
final class Cuts {
  final List<String> notes = new ArrayList<>();

  CutReport cut(String pieces, String stock, Object... options) {
    return cut(pieces, stock.getBytes(UTF_8), options);
  }

  CutReport cut(String pieces, byte[] stock, Object... options) {
    Map<String, String> byKey = new HashMap<>();
    for (int at = 0; at < options.length; at += 2) {
      byKey.put(options[at].toString(), options[at + 1].toString());
    }
    ReadSettings settings = ReadOption.parse(byKey);
    Source table = Source.of(new ByteArrayInputStream(stock));
    GivenStock given =
        new GivenStock(
            StockTable.read(table, settings.forStockTable(), Optional.empty(), true, notes::add));
    ReadOptions reading = settings.oversize(Oversize.SKIP).forCuts(given.stock);
    CutJob.Request request =
        new CutJob.Request(
            Pack.source(pieces),
            reading,
            given,
            Optional.ofNullable(byKey.get("min-offcut"))
                .map(size -> ReadOption.sizeOf("min-offcut", size)),
            true,
            Pack.OPTIMAL,
            Optional.empty());
    return new CutReport(
        CutJob.solve(request, SearchWatcher.UNWATCHED, notes::add), given, reading.bins());
  }

  static byte[] savedStock(CutReport report) {
    return new StockAfter(report, false).bytes("rack", report.given.table().orElseThrow().form);
  }

  static String stockAfter(CutReport report) {
    return new String(savedStock(report), UTF_8);
  }

  static List<Map<String, String>> plan(CutReport report) throws IOException {
    StringWriter csv = new StringWriter();
    report.writeCsv(csv, note -> {});
    return rows(csv.toString());
  }

  static List<Map<String, String>> rows(String csv) throws IOException {
    try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(csv)) {
      return reader.stream().map(NamedCsvRecord::getFieldsAsMap).toList();
    }
  }

  static long number(Map<String, String> row, String column) {
    return Long.parseLong(row.get(column));
  }
}

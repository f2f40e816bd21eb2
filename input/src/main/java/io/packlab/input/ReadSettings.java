package io.packlab.input;

import static java.util.Optional.ofNullable;

import io.packlab.api.Oversize;
import io.packlab.input.ReadOptions.Columns;
import io.packlab.input.ReadOptions.Format;
import io.packlab.input.ReadOptions.Purpose;
import io.packlab.input.ReadOptions.TotalRule;
import io.packlab.input.cells.MatchedLines;
import io.packlab.input.quantity.Numerals.Mark;
import io.packlab.input.quantity.Unit;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The reader's settings while they are being gathered. A user's come through {@link ReadOption},
 * and a command adds what its job implies. A value that is null is left to detection.
 */
public final class ReadSettings {
  @Nullable Format format;
  @Nullable MatchedLines pattern;
  @Nullable Charset encoding;
  @Nullable Integer headerLine;
  @Nullable String sheet;
  @Nullable String instance;
  @Nullable String column;
  @Nullable String stockColumn;
  @Nullable String stockQuantity;
  @Nullable String stockCost;
  @Nullable String quantity;
  @Nullable String key;
  @Nullable String together;
  @Nullable String label;
  @Nullable String material;
  @Nullable Mark decimalMark;
  @Nullable Integer decimals;
  @Nullable String unit;
  boolean skipsMissing;
  @Nullable GivenSize missingSize;
  @Nullable TotalRule totals;
  @Nullable GivenSize kerf;
  @Nullable GivenSize overhead;
  @Nullable GivenSize roundUp;
  @Nullable GivenSize trim;
  private Oversize oversize = Oversize.FAIL;
  private @Nullable GivenSize capacity;

  public ReadSettings capacity(GivenSize size) {
    capacity = size;
    return this;
  }

  public ReadSettings oversize(Oversize rule) {
    oversize = rule;
    return this;
  }

  public ReadSettings unit(Unit ofBareSizes) {
    unit = ofBareSizes.symbol();
    return this;
  }

  /** A capacity in seconds makes that the unit of bare numbers. A test may lack its time. */
  public ReadOptions forTimes() {
    capacity = ReadOption.capacityOf("1s");
    skipsMissing = true;
    return settled(Purpose.TIMES, List.of(), false);
  }

  public ReadOptions forPlan() {
    return settled(Purpose.PLAN, List.of(), false);
  }

  public ReadOptions forItems(List<StockRow> stock, boolean fixedCount) {
    return settled(Purpose.ITEMS, stock, fixedCount);
  }

  public ReadOptions forCuts(List<StockRow> stock) {
    return settled(Purpose.CUTS, stock, false);
  }

  /** A table of stock is spelled as the items are, and has their keys. */
  public ReadOptions forStockTable() {
    ReadSettings shared = new ReadSettings();
    shared.decimalMark = decimalMark;
    shared.encoding = encoding;
    shared.skipsMissing = skipsMissing;
    shared.material = material;
    shared.column = stockColumn;
    shared.stockQuantity = stockQuantity;
    shared.stockCost = stockCost;
    return shared.settled(Purpose.STOCK, List.of(), false);
  }

  private ReadOptions settled(Purpose purpose, List<StockRow> stock, boolean fixedCount) {
    return new ReadOptions(
        purpose,
        ofNullable(format),
        ofNullable(pattern),
        ofNullable(encoding),
        ofNullable(headerLine),
        ofNullable(sheet),
        ofNullable(instance),
        new Columns(
            ofNullable(column),
            ofNullable(quantity),
            ofNullable(key),
            ofNullable(together),
            ofNullable(label),
            ofNullable(material),
            ofNullable(stockQuantity),
            ofNullable(stockCost)),
        ofNullable(decimalMark),
        ofNullable(decimals),
        ofNullable(unit),
        skipsMissing,
        ofNullable(missingSize),
        ofNullable(totals),
        oversize,
        new BinOptions(
            ofNullable(capacity),
            stock,
            fixedCount,
            ofNullable(kerf),
            ofNullable(overhead),
            ofNullable(roundUp),
            ofNullable(trim)));
  }
}

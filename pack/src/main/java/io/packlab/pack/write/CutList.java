package io.packlab.pack.write;

import io.packlab.input.quantity.Amount;
import io.packlab.input.rows.Row;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Bars that are cut alike, with their pieces. Both {@code cut} and {@code pack} print one.
 *
 * @param lengths those of the stocks, or the one capacity
 * @param taken what a piece of some size takes of a bar, without the kerf
 * @param trim what is lost at each end of a bar
 */
public record CutList(
    List<Pattern> patterns,
    List<Amount> lengths,
    UnaryOperator<Amount> taken,
    Amount kerf,
    Amount trim) {
  /**
   * So many pieces in each bar.
   *
   * @param row gives their size, as it was written
   * @param names where it stands for several rows, how many of the pieces in all bars have each
   *     label
   */
  public record Piece(Row row, long count, Map<String, Long> names) {}

  /** So many bars of one stock. The pieces are those of one bar, the longest first. */
  public record Pattern(@Nullable String key, int stock, long bars, List<Piece> pieces) {}

  public Amount length(Pattern pattern) {
    return lengths.get(pattern.stock());
  }

  /**
   * What the pieces and the cuts between them leave of a bar. It is negative for an oversize piece.
   */
  public Amount rest(Pattern pattern) {
    return pattern.pieces().stream()
        .map(piece -> taken.apply(piece.row().size().plain()).plus(kerf).times(piece.count()))
        .reduce(length(pattern).plus(kerf).minus(trim.times(2)), Amount::minus);
  }

  /** What can be used again, which is the rest less the cut that frees it. */
  public Amount offcut(Pattern pattern) {
    Amount offcut = rest(pattern).minus(kerf);
    return offcut.compareTo(Amount.ZERO) < 0 ? Amount.ZERO : offcut;
  }

  public long bars() {
    return patterns.stream().mapToLong(Pattern::bars).sum();
  }

  public long pieces() {
    return patterns.stream()
        .mapToLong(
            pattern -> pattern.bars() * pattern.pieces().stream().mapToLong(Piece::count).sum())
        .sum();
  }

  public CutList sorted(Comparator<Pattern> order) {
    return new CutList(patterns.stream().sorted(order).toList(), lengths, taken, kerf, trim);
  }
}

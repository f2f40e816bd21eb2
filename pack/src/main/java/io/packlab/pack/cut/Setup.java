package io.packlab.pack.cut;

import io.packlab.input.quantity.Amount;
import io.packlab.pack.write.CutList.Pattern;
import io.packlab.pack.write.CutList.Piece;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The bars of one material and stock that get the same cuts. A printed plan calls them a pattern.
 *
 * @param groups those bars, by the rows that their pieces come from
 */
record Setup(List<Pattern> groups) {
  /** In the order of their first groups. */
  static List<Setup> of(List<Pattern> patterns) {
    Map<List<Object>, List<Pattern>> alike = new LinkedHashMap<>();
    for (Pattern pattern : patterns) {
      List<Object> key = List.of(String.valueOf(pattern.key()), pattern.stock(), cuts(pattern));
      alike.computeIfAbsent(key, first -> new ArrayList<>()).add(pattern);
    }
    return alike.values().stream().map(Setup::new).toList();
  }

  /** How many pieces of each length a bar gives, the longest first. */
  static Map<Amount, Long> cuts(Pattern pattern) {
    Map<Amount, Long> cuts = new LinkedHashMap<>();
    pattern.pieces().forEach(piece -> cuts.merge(length(piece), piece.count(), Long::sum));
    return cuts;
  }

  static Amount length(Piece piece) {
    return piece.row().size().plain();
  }

  Pattern first() {
    return groups.get(0);
  }

  long bars() {
    return groups.stream().mapToLong(Pattern::bars).sum();
  }
}

package io.packlab.api.internal.engine;

import io.packlab.api.Bounds;
import io.packlab.api.internal.Rules;
import io.packlab.api.internal.table.BinTable;
import java.util.function.Consumer;

/** What the runs of one stream share. */
final class RunContext {
  final BoundAlgorithm algorithm;
  final Rules rules;
  final BinTable table;
  final Metrics metrics;

  /** The time for a search that starts now. */
  long searchNanos;

  /** Is called from within a search. */
  Consumer<? super Bounds> onBounds = bounds -> {};

  RunContext(
      BoundAlgorithm algorithm, Rules rules, BinTable table, long searchNanos, Metrics metrics) {
    this.metrics = metrics;
    this.algorithm = algorithm;
    this.rules = rules;
    this.table = table;
    this.searchNanos = searchNanos;
  }
}

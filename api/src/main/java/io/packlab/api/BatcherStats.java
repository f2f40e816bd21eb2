package io.packlab.api;

import java.util.Map;

/**
 * A snapshot of a {@link Batcher}'s counters. All but the first two count from its start.
 *
 * @param held the items that are accepted and have no result yet
 * @param inFlight the batches that the handler has been given and has not answered
 * @param batches the batches that have closed; a batch that is retried or halved counts once
 * @param meanFill their mean level, from 0 to 1 of the capacity
 * @param closedBy their number for each reason; unmodifiable
 * @param retries how often an item was set to be tried again
 * @param failures the items whose result is a fault
 */
public record BatcherStats(
    long held,
    int inFlight,
    long batches,
    double meanFill,
    Map<CloseReason, Long> closedBy,
    long retries,
    long failures) {}

package io.packlab.api.internal;

import io.packlab.api.PackingStrategy;

/**
 * A placer in another process, which is slow to ask one item at a time. It is told the coming sizes
 * where the engine knows them, and must still decide as if it saw one at a time. Plugins cannot
 * load this type, so none that counts as online can look ahead.
 */
public interface BatchPlacer extends PackingStrategy.Placer {
  /** The next calls of {@code place} have these sizes, and only they change any bin. */
  void expect(long[] sizes);
}

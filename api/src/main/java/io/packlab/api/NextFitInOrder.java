package io.packlab.api;

/**
 * Packs a batcher's items if they must keep their order. No other rule then needs fewer batches.
 */
final class NextFitInOrder implements PackingStrategy {
  @Override
  public String name() {
    return "next-fit";
  }

  @Override
  public int maxOpen(Settings settings) {
    return 1;
  }

  @Override
  public Placer start(Bins bins, Settings settings) {
    return (size, sizeClass) -> bins.nextFit();
  }
}

/** Strategies that know nothing of size classes. */
module io.packlab.algorithms.simple {
  requires transitive io.packlab.api;
  requires static com.google.auto.service;
  requires static org.jspecify;

  exports io.packlab.algorithms.simple;

  provides io.packlab.api.NamedAlgorithm with
      io.packlab.algorithms.simple.BestFit,
      io.packlab.algorithms.simple.BestFitDecreasing,
      io.packlab.algorithms.simple.FirstFit,
      io.packlab.algorithms.simple.FirstFitDecreasing;
  provides io.packlab.api.PackingStrategy with
      io.packlab.algorithms.simple.AlmostWorstFit,
      io.packlab.algorithms.simple.BestKFit,
      io.packlab.algorithms.simple.BoundedBestFit,
      io.packlab.algorithms.simple.FirstFitCloseFullest,
      io.packlab.algorithms.simple.NextFit,
      io.packlab.algorithms.simple.NextKFit,
      io.packlab.algorithms.simple.NonClosingRom,
      io.packlab.algorithms.simple.Rom,
      io.packlab.algorithms.simple.SumOfSquares,
      io.packlab.algorithms.simple.WeightedSquares,
      io.packlab.algorithms.simple.WorstFit;
}

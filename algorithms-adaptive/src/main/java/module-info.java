/** Adaptive Fit, and the published algorithms that it is compared with. */
module io.packlab.algorithms.adaptive {
  requires transitive io.packlab.api;
  requires static com.google.auto.service;
  requires static org.jspecify;

  exports io.packlab.algorithms.adaptive;
  exports io.packlab.algorithms.adaptive.peers;

  provides io.packlab.api.PackingStrategy with
      io.packlab.algorithms.adaptive.AdaptiveFit,
      io.packlab.algorithms.adaptive.peers.AlmostWorstFit,
      io.packlab.algorithms.adaptive.peers.FirstFitCloseFullest,
      io.packlab.algorithms.adaptive.peers.RefinedHarmonic,
      io.packlab.algorithms.adaptive.peers.SumOfSquares,
      io.packlab.algorithms.adaptive.peers.WeightedSquares,
      io.packlab.algorithms.adaptive.peers.WorstFit;
}

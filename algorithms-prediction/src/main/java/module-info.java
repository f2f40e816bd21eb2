/** Algorithms that are given a prediction of the sizes. */
module io.packlab.algorithms.prediction {
  requires transitive io.packlab.api;
  requires static com.google.auto.service;
  requires static org.jspecify;

  exports io.packlab.algorithms.prediction;

  provides io.packlab.api.PackingStrategy with
      io.packlab.algorithms.prediction.ProfilePacking;
}

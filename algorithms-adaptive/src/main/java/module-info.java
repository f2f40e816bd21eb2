/** Adaptive Fit. */
module io.packlab.algorithms.adaptive {
  requires transitive io.packlab.api;
  requires static com.google.auto.service;
  requires static org.jspecify;

  exports io.packlab.algorithms.adaptive;

  provides io.packlab.api.PackingStrategy with
      io.packlab.algorithms.adaptive.AdaptiveFit;
}

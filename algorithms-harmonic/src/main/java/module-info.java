/** The Harmonic classifiers and the algorithms built on them. */
module io.packlab.algorithms.harmonic {
  requires transitive io.packlab.api;
  requires static com.google.auto.service;
  requires static org.jspecify;

  exports io.packlab.algorithms.harmonic;

  provides io.packlab.api.Classifier with
      io.packlab.algorithms.harmonic.HarmonicClassifier,
      io.packlab.algorithms.harmonic.HarmonicMatchClassifier;
  provides io.packlab.api.NamedAlgorithm with
      io.packlab.algorithms.harmonic.BoundedHarmonicMatch,
      io.packlab.algorithms.harmonic.Harmonic,
      io.packlab.algorithms.harmonic.HarmonicMatch;
  provides io.packlab.api.PackingStrategy with
      io.packlab.algorithms.harmonic.RefinedHarmonic,
      io.packlab.algorithms.harmonic.SpecializedRom;
}

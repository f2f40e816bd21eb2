package io.packlab.runner.workload;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.apache.commons.rng.sampling.distribution.RejectionInversionZipfSampler;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowerLawTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "4, 1", "100, 0.01", "4096, 0.999999999", "65536, 1.5", "1000, 100"})
  void drawsWhatTheReleasesSamplerDrew(int n, double exponent) {
    TrialRandom ours = new TrialRandom(Map.of(), 1);
    var theirs =
        RejectionInversionZipfSampler.of(
            TrialRandom.provider(new TrialRandom(Map.of(), 1)), n, exponent);
    PowerLaw law = new PowerLaw(n, exponent);
    for (int i = 0; i < 20_000; i++) {
      assertEquals(theirs.sample(), law.next(ours));
    }
  }
}

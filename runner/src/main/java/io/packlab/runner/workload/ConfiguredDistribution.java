package io.packlab.runner.workload;

import io.packlab.api.Settings;
import io.packlab.api.SizeDistribution;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;

/**
 * A distribution with its settings.
 *
 * @param definition what tells its sizes from any other's. It seeds the trials, so it leaves out
 *     default values: a parameter added in a later release must not change any stream.
 * @param code identifies the plugins it uses, and is empty if there are none
 */
public record ConfiguredDistribution(
    SizeDistribution distribution, Settings settings, String definition, String code) {
  /** A file stands in the definition as its checksum, by its parameter's name. */
  public static ConfiguredDistribution of(
      SizeDistribution distribution, Settings settings, Map<String, String> files, String code) {
    Map<String, String> set = new TreeMap<>(settings.asText());
    set.entrySet().removeAll(Settings.defaults(distribution.parameters()).asText().entrySet());
    set.putAll(files);
    return new ConfiguredDistribution(distribution, settings, distribution.name() + set, code);
  }

  SizeDistribution.Sizes start(long capacity, long items, RandomGenerator random) {
    return distribution.start(capacity, items, settings, random);
  }
}

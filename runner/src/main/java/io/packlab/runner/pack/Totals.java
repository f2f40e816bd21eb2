package io.packlab.runner.pack;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.packlab.api.Algorithm;
import io.packlab.api.Parameter;
import io.packlab.runner.Models;
import io.packlab.runner.output.Digits;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;

/** The counts of a packing, summed over its instances. */
public final class Totals {
  long items;
  long bins;
  long l1;
  long l2;
  boolean hasL2 = true;
  long bestKnown;
  boolean hasBestKnown = true;
  long instances;
  long skipped;
  long alone;
  int peakOpen;
  double volume;

  public long items() {
    return items;
  }

  public long bins() {
    return bins;
  }

  /** Whether there are at least 2 bins and 2% more than the best lower bound. */
  public boolean isLoose() {
    long bound = hasL2 ? l2 : l1;
    return bins - bound >= Math.max(2, bound / 50);
  }

  /** The lower bounds, and the best-known value, that there are. */
  public String bounds() {
    return "lower bound "
        + l1
        + (hasL2 ? ", L2 " + l2 : "")
        + (hasBestKnown && instances > 0 ? ", best known " + bestKnown : "");
  }

  /** Writes one JSON object. The streaming writer starts far sooner than the mapper. */
  public void writeJson(Algorithm algorithm, Writer out) throws IOException {
    try (JsonGenerator json =
        new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
      json.writeStartObject();
      json.writeNumberField("items", items);
      json.writeNumberField("bins", bins);
      json.writeNumberField("lower_bound", l1);
      if (hasL2) {
        json.writeNumberField("lower_bound_l2", l2);
      }
      if (hasBestKnown && instances > 0) {
        json.writeNumberField("best_known", bestKnown);
      }
      json.writeNumberField("max_open", peakOpen);
      if (volume > 0) {
        json.writeNumberField("ratio", new BigDecimal(Digits.fixed(bins / volume, 6)));
      }
      json.writeNumberField("instances", instances);
      json.writeNumberField("oversize", alone + skipped);
      json.writeNumberField("skipped", skipped);
      json.writeStringField("algorithm", algorithm.name());
      json.writeObjectFieldStart("parameters");
      for (Parameter<?> parameter : algorithm.parameters()) {
        json.writeStringField(
            parameter.name(), algorithm.settings().asText().get(parameter.name()));
      }
      json.writeEndObject();
      json.writeBooleanField("offline", Models.isOffline(algorithm));
      json.writeStringField("model", Models.label(algorithm));
      json.writeEndObject();
    }
    out.write('\n');
  }
}

package io.packlab.pack.request;

import io.packlab.input.InputException;
import io.packlab.input.ReadSettings;
import io.packlab.input.Source;
import io.packlab.input.items.Instance;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** The prediction that a request gives an algorithm: the first instance of a file. */
public record GivenPrediction(Instance instance) {
  /** It is given as a parameter, and no algorithm's own has a dot in its name. */
  public static final String PARAMETER = "prediction.file";

  /** The file must state its capacity, as one that generate writes does. */
  public static GivenPrediction read(Path file) {
    List<Instance> instances =
        Instance.readAll(Source.of(file), new ReadSettings().forPlan(), false, note -> {});
    if (instances.size() != 1) {
      throw new InputException(
          file + ": has " + instances.size() + " instances, and a prediction is one");
    }
    return new GivenPrediction(instances.get(0));
  }

  /** Each size keeps its share of the capacity, since the input may be read at another scale. */
  long[] sizesAt(long capacity) {
    BigDecimal from = BigDecimal.valueOf(instance.scale.capacity());
    return IntStream.range(0, instance.count())
        .mapToLong(
            i ->
                BigDecimal.valueOf(instance.size(i))
                    .multiply(BigDecimal.valueOf(capacity))
                    .divide(from, 0, RoundingMode.HALF_UP)
                    .longValue())
        .toArray();
  }
}

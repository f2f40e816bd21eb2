package io.packlab.runner.score;

import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.packlab.output.NumberText;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A candidate's line of output. The component names are its keys.
 *
 * @param status ok, failed or timeout
 */
@JsonInclude(JsonInclude.Include.ALWAYS)
public record Score(
    String name,
    String status,
    @Nullable Long bins,
    @Nullable BigDecimal excessL1,
    Map<String, Total> workloads,
    @Nullable String error) {
  /** A search feeds the message back to whatever writes its candidates. */
  private static final int LONGEST_ERROR = 400;

  private static final int DECIMALS = 8;

  /** Over the trials of a workload. */
  public record Total(long bins, BigDecimal excessL1) {}

  /** The bins are by trial. */
  static Score of(String name, List<HeldTrial> trials, long[] bins) {
    Map<String, Total> workloads = new LinkedHashMap<>();
    IntStream.range(0, bins.length)
        .boxed()
        .collect(
            groupingBy(at -> trials.get(at).workload(), LinkedHashMap::new, Collectors.toList()))
        .forEach((workload, own) -> workloads.put(workload, total(own, trials, bins)));
    Total all = total(IntStream.range(0, bins.length).boxed().toList(), trials, bins);
    return new Score(name, "ok", all.bins(), all.excessL1(), workloads, null);
  }

  static Score lost(String name, String status, String error) {
    return new Score(
        name,
        status,
        null,
        null,
        Map.of(),
        error.length() <= LONGEST_ERROR ? error : error.substring(0, LONGEST_ERROR - 3) + "...");
  }

  private static Total total(List<Integer> chosen, List<HeldTrial> trials, long[] bins) {
    long sum = chosen.stream().mapToLong(at -> bins[at]).sum();
    long bound = chosen.stream().mapToLong(at -> trials.get(at).bound()).sum();
    return new Total(
        sum, new BigDecimal(NumberText.fixed((double) sum / (double) bound - 1, DECIMALS)));
  }
}

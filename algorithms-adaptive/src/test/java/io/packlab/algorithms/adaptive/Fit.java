package io.packlab.algorithms.adaptive;

import io.packlab.api.Algorithm;
import io.packlab.api.Bins;
import io.packlab.api.Need;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Parameter;
import io.packlab.api.Settings;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits {@link Tuning} to the {@link Board} by an evolution strategy. Its arguments are the number
 * of generations and a seed. With none, it halves and doubles each constant in turn. With arguments
 * such as {@code tightFit=0}, it says what each such change does to the cells.
 */
final class Fit {
  /** The mutants of a generation, the spread of their logarithms, and the weights of the best. */
  private static final int MUTANTS = 16;

  private static final double SPREAD = 0.2;
  private static final double[] WEIGHTS = {0.25, 0.2, 0.17, 0.13, 0.1, 0.07, 0.05, 0.03};

  private static final List<Field> CONSTANTS =
      Stream.of(Tuning.class.getDeclaredFields())
          .filter(field -> field.getType() == double.class)
          .toList();

  private Fit() {}

  public static void main(String[] args) throws ReflectiveOperationException {
    if (args.length > 0 && args[0].contains("=")) {
      compare(args);
      return;
    }
    double[] logs = new double[CONSTANTS.size()];
    if (args.length == 0) {
      System.out.println("fitted: " + loss(logs, Board.cells()));
      for (int i = 0; i < logs.length; i++) {
        for (double factor : new double[] {0.5, 2}) {
          logs[i] = Math.log(factor);
          System.out.println(
              CONSTANTS.get(i).getName() + " times " + factor + ": " + loss(logs, Board.cells()));
        }
        logs[i] = 0;
      }
      return;
    }
    Random random = new Random(Long.parseLong(args[1]));
    for (int generation = Integer.parseInt(args[0]); generation > 0; generation--) {
      logs = evolve(logs, random);
    }
    for (int i = 0; i < logs.length; i++) {
      System.out.println(CONSTANTS.get(i).getName() + " times " + Math.exp(logs[i]));
    }
  }

  private static void compare(String[] changes) throws ReflectiveOperationException {
    double[] fitted = behind(Tuning.FITTED);
    for (String change : changes) {
      Tuning tuning = new Tuning();
      String[] parts = change.split("=", 2);
      Tuning.class.getDeclaredField(parts[0]).setDouble(tuning, Double.parseDouble(parts[1]));
      double[] changed = behind(tuning);
      DoubleSummaryStatistics lost =
          IntStream.range(0, fitted.length)
              .mapToDouble(i -> changed[i] - fitted[i])
              .summaryStatistics();
      System.out.printf(
          "%s loses %.3f allowances in the mean, and at most %.2f%n",
          change, lost.getAverage(), lost.getMax());
    }
  }

  private static double[] behind(Tuning tuning) {
    Algorithm algorithm = with(tuning);
    return Board.cells().parallelStream()
        .mapToDouble(cell -> cell.behind(cell.bins(algorithm)))
        .toArray();
  }

  /** Each generation sees a fifth of the board. */
  private static double[] evolve(double[] logs, Random random) {
    double[][] mutants = new double[MUTANTS][logs.length];
    for (int m = 0; m < MUTANTS; m += 2) {
      for (int i = 0; i < logs.length; i++) {
        double change = SPREAD * random.nextGaussian();
        mutants[m][i] = logs[i] + change;
        mutants[m + 1][i] = logs[i] - change;
      }
    }
    List<Board.Cell> cells = Board.cells().stream().filter(cell -> random.nextInt(5) == 0).toList();
    double[] losses = Arrays.stream(mutants).mapToDouble(mutant -> loss(mutant, cells)).toArray();
    List<Integer> ranked =
        IntStream.range(0, MUTANTS).boxed().sorted(Comparator.comparing(m -> losses[m])).toList();
    double[] next = new double[logs.length];
    for (int rank = 0; rank < WEIGHTS.length; rank++) {
      for (int i = 0; i < next.length; i++) {
        next[i] += WEIGHTS[rank] * mutants[ranked.get(rank)][i];
      }
    }
    return next;
  }

  /** A cell's lead counts only so far, and falling behind counts more and more. */
  private static double loss(double[] logs, List<Board.Cell> cells) {
    Algorithm algorithm = tuned(logs);
    return cells.parallelStream()
        .mapToDouble(cell -> cell.behind(cell.bins(algorithm)))
        .map(behind -> Math.max(-1, behind) + 2 * Math.pow(Math.max(0, behind - 0.4), 2))
        .sum();
  }

  private static Algorithm tuned(double[] logs) {
    Tuning tuning = new Tuning();
    try {
      for (int i = 0; i < logs.length; i++) {
        CONSTANTS.get(i).setDouble(tuning, CONSTANTS.get(i).getDouble(tuning) * Math.exp(logs[i]));
      }
    } catch (IllegalAccessException e) {
      throw new LinkageError("Tuning's constants must not be private", e);
    }
    return with(tuning);
  }

  static Algorithm with(Tuning tuning) {
    return Algorithm.of(
        new PackingStrategy() {
          @Override
          public String name() {
            return "tuned";
          }

          @Override
          public List<Parameter<?>> parameters() {
            return new AdaptiveFit().parameters();
          }

          @Override
          public Set<Need> needs(Settings settings) {
            return new AdaptiveFit().needs(settings);
          }

          @Override
          public Placer start(Bins bins, Settings settings) {
            return new AdaptivePlacer(
                tuning, bins, needs(settings).isEmpty() ? WasteForecast.UNKNOWN : bins.length());
          }
        });
  }
}

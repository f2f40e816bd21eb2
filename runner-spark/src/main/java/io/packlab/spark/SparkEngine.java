package io.packlab.spark;

import com.google.auto.service.AutoService;
import io.packlab.runner.RunException;
import io.packlab.runner.sweep.SweepEngine;
import io.packlab.runner.sweep.SweepRun;

/**
 * The engine named spark. It names no class of Spark's, so it can be listed where Spark is absent.
 */
@AutoService(SweepEngine.class)
public final class SparkEngine implements SweepEngine {
  @Override
  public String name() {
    return "spark";
  }

  @Override
  public void run(SweepRun sweep, Options options) {
    try {
      SparkRun.run(sweep, options);
    } catch (NoClassDefFoundError e) {
      throw new RunException(
          "Spark is not on the class path ("
              + e.getMessage()
              + "); start this jar with spark-submit",
          e);
    }
  }
}

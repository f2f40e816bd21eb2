package io.packlab.spark;

import io.packlab.cli.Main;
import java.util.stream.Stream;

/**
 * The entry point under spark-submit: the usual command line, with Spark as the engine of a run.
 */
public final class SubmitMain {
  private SubmitMain() {}

  public static void main(String[] args) {
    boolean needsEngine =
        args.length > 0
            && args[0].equals("run")
            && Stream.of(args).noneMatch(arg -> arg.startsWith("--engine"));
    Main.main(
        needsEngine
            ? Stream.concat(Stream.of("run", "--engine=spark"), Stream.of(args).skip(1))
                .toArray(String[]::new)
            : args);
  }
}

package io.packlab.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** Times {@code ./packlab pack} in a 64 MB heap against Debian's fpart, each as a whole process. */
final class PackCommands {
  private static final int LINES = 10_000_000;
  private static final int ROUNDS = 7;
  private static final String CAPACITY = "100000000";

  /** How the sizes and paths are written for packlab. fpart reads only du's form. */
  enum Form {
    DU("du's lines", "\t"),
    SPACED("find's lines", " "),
    CSV("CSV", ",");

    final String phrase;
    final String separator;

    Form(String phrase, String separator) {
      this.phrase = phrase;
      this.separator = separator;
    }
  }

  /** Nanoseconds a line, start-up included. */
  record Times(double packlab, double fpart) {}

  private PackCommands() {}

  static Times time(Form form) throws IOException, InterruptedException {
    Path ours = write(form, LINES);
    Path theirs = write(Form.DU, LINES);
    try {
      double packlab = Double.MAX_VALUE;
      double fpart = Double.MAX_VALUE;
      for (int round = 0; round < ROUNDS; round++) {
        packlab =
            Math.min(
                packlab,
                nanos(
                    "./packlab",
                    "pack",
                    "-a",
                    "next-fit",
                    "--capacity",
                    CAPACITY,
                    ours.toString()));
        fpart =
            Math.min(fpart, nanos("fpart", "-a", "-L", "-s", CAPACITY, "-i", theirs.toString()));
      }
      return new Times(packlab / LINES, fpart / LINES);
    } finally {
      Files.delete(ours);
      Files.delete(theirs);
    }
  }

  static Path write(Form form, int lines) throws IOException {
    Path file = Files.createTempFile("packlab", ".txt");
    SplittableRandom random = new SplittableRandom(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int i = 0; i < lines; i++) {
        long size = (long) Math.min(1e7, Math.exp(random.nextGaussian(10, 1.5)));
        out.write(size + form.separator + "./data/d" + i % 1000 + "/file" + i + ".bin\n");
      }
    }
    return file;
  }

  private static double nanos(String... command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(Redirect.DISCARD);
    builder.environment().put("JAVA_OPTS", "-Xmx64m");
    long start = System.nanoTime();
    if (builder.start().waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed");
    }
    return (double) (System.nanoTime() - start);
  }
}

package io.packlab.runner.score;

import io.packlab.input.Messages;
import io.packlab.runner.Deadline;
import io.packlab.runner.RunException;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A second JVM, which packs trials with Java candidates. No JVM can stop a thread or survive an
 * exit, so this one is ended when a candidate overruns, and started again for the next.
 *
 * <p>A request is a {@link Source}, a {@link HeldTrial}, or a word that ends the candidate. An
 * answer has the bins, the text of any fault, and whether the helper must be ended.
 */
final class JavaHelper {
  private static final long POLL_MILLIS = 2;
  private static final String RELEASE = "release";

  /** Compiling is no part of a trial, so it has its own limit. */
  private static final Duration LOAD_LIMIT = Duration.ofSeconds(60);

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Source(String file, byte[] text) implements Serializable {}

  private record Running(Process process, ObjectOutputStream requests, DataInputStream answers) {}

  private @Nullable Running running;

  Candidate.Loaded load(String file, byte[] text) {
    if (Deadline.call(LOAD_LIMIT, () -> ask(new Source(file, text))).isEmpty()) {
      throw new RunException("did not load within " + LOAD_LIMIT.toSeconds() + " s");
    }
    return new Candidate.Loaded() {
      @Override
      public long bins(HeldTrial trial) {
        return ask(trial);
      }

      @Override
      public void close() {
        release();
      }
    };
  }

  /** The helper lets go of the candidate, and is ended if that has left a thread running. */
  private void release() {
    try {
      Deadline.call(LOAD_LIMIT, () -> isRunning() ? ask(RELEASE) : 0);
    } catch (RunException lost) {
      // The candidate has its score, and the next gets a new helper.
    }
  }

  private synchronized boolean isRunning() {
    return running != null;
  }

  synchronized void end() {
    if (running != null) {
      running.process().descendants().forEach(ProcessHandle::destroyForcibly);
      running.process().destroyForcibly();
      running = null;
    }
  }

  /** It polls, since a read from a pipe takes no notice of an interrupt. */
  private synchronized long ask(Serializable request) {
    try {
      Running helper = running != null ? running : start();
      running = helper;
      helper.requests().writeObject(request);
      helper.requests().reset();
      helper.requests().flush();
      while (helper.answers().available() == 0) {
        if (helper.process().waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
          throw new IOException("it ended with code " + helper.process().exitValue());
        }
      }
      long bins = helper.answers().readLong();
      String fault = helper.answers().readUTF();
      if (helper.answers().readBoolean()) {
        end();
      }
      if (!fault.isEmpty()) {
        throw new RunException(fault);
      }
      return bins;
    } catch (IOException | InterruptedException e) {
      end();
      throw new RunException("lost the Java that ran it: " + Messages.of(e), e);
    }
  }

  private static Running start() throws IOException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xlog:disable",
                "-XX:-UsePerfData",
                "-XX:+UseSerialGC",
                "-Xmx" + Runtime.getRuntime().maxMemory(),
                "-cp",
                System.getProperty("java.class.path"),
                JavaHelperMain.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    return new Running(
        process,
        new ObjectOutputStream(process.getOutputStream()),
        new DataInputStream(process.getInputStream()));
  }
}

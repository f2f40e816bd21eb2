package io.packlab.runner.score;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.packlab.api.Algorithm;
import io.packlab.api.PackingStrategy;
import io.packlab.input.Messages;
import io.packlab.runner.RunException;
import io.packlab.runner.plugin.Registry;
import io.packlab.runner.plugin.SourcePlugin;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The far end of a {@link JavaHelper}. It halts when its input ends, whatever a candidate is doing.
 */
public final class JavaHelperMain {
  private static final int LONGEST_FAULT = 2000;

  private final DataOutputStream answers =
      new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
  private @Nullable Algorithm candidate;

  private JavaHelperMain() {}

  public static void main(String[] args) {
    try (ObjectInputStream requests = new ObjectInputStream(System.in)) {
      System.setIn(InputStream.nullInputStream());
      System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
      JavaHelperMain helper = new JavaHelperMain();
      while (true) {
        Object request = requests.readObject();
        Thread work = new Thread(() -> helper.answer(request));
        work.setUncaughtExceptionHandler((thread, unanswered) -> Runtime.getRuntime().halt(1));
        work.start();
      }
    } catch (IOException | ClassNotFoundException | OutOfMemoryError ended) {
      Runtime.getRuntime().halt(0);
    }
  }

  /** A candidate that has left a thread running, or filled the heap, would harm the next. */
  private synchronized void answer(Object request) {
    long bins = 0;
    String fault = "";
    boolean spoilt = false;
    try {
      if (request instanceof JavaHelper.Source source) {
        load(source);
      } else if (request instanceof HeldTrial trial) {
        bins = trial.bins(requireNonNull(candidate));
      } else {
        candidate = null;
        spoilt =
            Thread.getAllStackTraces().values().stream()
                .anyMatch(stack -> Registry.pluginIn(stack).isPresent());
      }
    } catch (OutOfMemoryError e) {
      fault = "ran out of memory";
      spoilt = true;
    } catch (IOException | RuntimeException | Error e) {
      fault = Messages.of(e) + Registry.placeOf(e);
    }
    try {
      answers.writeLong(bins);
      answers.writeUTF(fault.length() > LONGEST_FAULT ? fault.substring(0, LONGEST_FAULT) : fault);
      answers.writeBoolean(spoilt);
      answers.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void load(JavaHelper.Source source) throws IOException {
    List<String> warnings = new ArrayList<>();
    List<PackingStrategy> found =
        SourcePlugin.strategiesOf(source.file(), source.text(), warnings::add);
    if (found.size() != 1) {
      throw new RunException(
          warnings.isEmpty()
              ? "has " + found.size() + " strategies, and a candidate has one"
              : warnings.get(0));
    }
    candidate = Algorithm.of(found.get(0));
  }
}

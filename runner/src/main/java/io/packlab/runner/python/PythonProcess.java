package io.packlab.runner.python;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.packlab.api.internal.RuleViolation;
import io.packlab.input.Messages;
import io.packlab.output.Template;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An interpreter that runs worker.py for one file, and serves any number of its runs.
 *
 * <p>A message is made of lists, each a count and so many 64-bit numbers, little-endian. The
 * interpreter's output starts with a greeting. The first message gives the file's path and text,
 * and the name of a {@link MovesFile}, each after a list with its length. A request has four lists:
 * the run's number with its settings, the runs that have ended, the bins that are full, and the
 * sizes. A reply has a list with two numbers for each size, which are its bin and a bin to close
 * first or 0; then 1 if the run has had scores that were all NaN; the length and text of any fault;
 * and the length and text of the files that were newly opened, with a NUL between their fields.
 */
public final class PythonProcess {
  private static final String SETTING = "PACKLAB_PYTHON";

  /**
   * Starts a command that ignores signals, as do any scripts on its way to the interpreter. A
   * signal to the whole process group is packlab's to act on, and it needs the heuristic for its
   * last rows.
   */
  private static final List<String> IGNORING_SIGNALS =
      List.of("/bin/sh", "-c", "trap '' HUP INT TERM; exec \"$@\"", "packlab");

  private static final String GREETING = "\0packlab\n";
  private static final int MOST_BEFORE_GREETING = 1 << 20;
  private static final long POLL_MILLIS = 100;
  private static final Set<Process> RUNNING = ConcurrentHashMap.newKeySet();

  private static final Queue<Process> SPARE = new ConcurrentLinkedQueue<>();

  /** The moves for the sizes that were placed, and why the rest were not. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Reply(long[] moves, boolean allNaN, String fault) {
    static final Reply NOTHING = new Reply(new long[0], false, "");
  }

  /** One run's state in the process. */
  interface Run {
    Reply place(long[] fullBins, long[] sizes);
  }

  /** Its thread is started only if some Python is. */
  private static final class EndedRuns {
    static final Cleaner CLEANER = Cleaner.create();
  }

  /** The thread that last started a run here. Its strategy's lock guards it. */
  Thread user = Thread.currentThread();

  private final Path file;
  private final Process process;
  private final Consumer<OpenedFile> opened;
  private final MovesFile movesFile = new MovesFile();
  private final OutputStream requests;
  private final DataInputStream replies;
  private final AtomicLong runs = new AtomicLong();
  private final Queue<Long> ended = new ConcurrentLinkedQueue<>();

  /** Until the interpreter has been given them. */
  private byte @Nullable [] source;

  private volatile @Nullable Thread waiting;

  PythonProcess(Path file, byte[] source, Consumer<OpenedFile> opened) {
    this.opened = opened;
    this.file = file;
    this.source = source;
    process = Optional.ofNullable(SPARE.poll()).orElseGet(PythonProcess::launch);
    requests = process.getOutputStream();
    replies = new DataInputStream(process.getInputStream());
    Thread watch = new Thread(this::endOnInterrupt, "packlab-python");
    watch.setDaemon(true);
    watch.start();
  }

  /**
   * Starts interpreters that the next heuristics will take, so that NumPy loads while Java does.
   */
  public static void startSpare(int count) {
    try {
      for (int started = 0; started < count; started++) {
        SPARE.add(launch());
      }
    } catch (RuleViolation missing) {
      // A heuristic that needs one meets the fault again, and reports it.
    }
  }

  private static Process launch() {
    List<String> command =
        new ArrayList<>(
            Files.isExecutable(Path.of(IGNORING_SIGNALS.get(0))) ? IGNORING_SIGNALS : List.of());
    command.addAll(
        List.of(
            interpreter(),
            "-B",
            "-c",
            Template.read(PythonProcess.class, "worker.py"),
            Long.toString(ProcessHandle.current().pid())));
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    // The trials use the cores already.
    List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
        .forEach(name -> builder.environment().putIfAbsent(name, "1"));
    builder.environment().putIfAbsent("PYTHONHASHSEED", "0");
    try {
      Process started = builder.start();
      RUNNING.add(started);
      return started;
    } catch (IOException e) {
      throw new RuleViolation(notInstalled() + ",");
    }
  }

  private static String interpreter() {
    String named = Objects.requireNonNullElse(System.getenv(SETTING), "");
    return named.isEmpty() ? "python3" : named;
  }

  private static String notInstalled() {
    return "needs Python 3 with NumPy, and "
        + Messages.quote(interpreter())
        + " cannot be run; install both, as with `apt install python3-numpy`, or set "
        + SETTING
        + " to the interpreter";
  }

  /** Ends every interpreter. One also ends by itself soon after this process has been killed. */
  public static void endAll() {
    RUNNING.forEach(PythonProcess::end);
    RUNNING.forEach(
        process -> process.onExit().completeOnTimeout(process, 1, TimeUnit.SECONDS).join());
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** A placer is never told that its run is over, so its state is dropped once it is garbage. */
  Run start(Object placer, long[] settings) {
    long[] head = new long[1 + settings.length];
    long number = runs.incrementAndGet();
    head[0] = number;
    System.arraycopy(settings, 0, head, 1, settings.length);
    Queue<Long> toEnd = ended;
    EndedRuns.CLEANER.register(placer, () -> toEnd.add(number));
    return (fullBins, sizes) -> exchange(head, fullBins, sizes);
  }

  private synchronized Reply exchange(long[] head, long[] fullBins, long[] sizes) {
    waiting = Thread.currentThread();
    try {
      if (source != null) {
        for (byte[] text :
            List.of(file.toString().getBytes(UTF_8), source, movesFile.name().getBytes(UTF_8))) {
          write(new long[] {text.length});
          requests.write(text);
        }
        source = null;
        awaitGreeting();
        Reply ready = read();
        movesFile.unlink();
        if (!ready.fault.isEmpty()) {
          end(process);
          process.onExit().join();
          return ready;
        }
      }
      write(head);
      write(Stream.generate(ended::poll).takeWhile(Objects::nonNull).mapToLong(n -> n).toArray());
      write(fullBins);
      write(sizes);
      return read();
    } catch (IOException e) {
      movesFile.unlink();
      process.onExit().completeOnTimeout(process, 1, TimeUnit.SECONDS).join();
      end(process);
      int code = process.onExit().join().exitValue();
      // These are the shell's codes for a command that it cannot run.
      return new Reply(
          movesFile.moves(),
          false,
          code == 126 || code == 127
              ? notInstalled()
              : "lost the Python that ran "
                  + file.getFileName()
                  + ", which ended with code "
                  + code);
    } finally {
      waiting = null;
    }
  }

  private void write(long[] numbers) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * (1 + numbers.length));
    bytes.order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().put(numbers.length).put(numbers);
    requests.write(bytes.array());
  }

  /** A script that starts the interpreter may print first. That goes where the file's prints go. */
  private void awaitGreeting() throws IOException {
    requests.flush();
    StringBuilder seen = new StringBuilder();
    while (seen.indexOf(GREETING, seen.length() - GREETING.length()) < 0) {
      int next = replies.read();
      if (next < 0 || seen.length() > MOST_BEFORE_GREETING) {
        throw new IOException("no greeting");
      }
      seen.append((char) next);
    }
    System.err.writeBytes(
        seen.substring(0, seen.length() - GREETING.length()).getBytes(ISO_8859_1));
  }

  private Reply read() throws IOException {
    requests.flush();
    long[] moves = new long[length(2 * PythonPlacer.MOST_SIZES)];
    byte[] bytes = new byte[Long.BYTES * moves.length];
    replies.readFully(bytes);
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(moves);
    boolean allNaN = length(1) == 1;
    String fault = text();
    String[] files = text().split("\0", -1);
    for (int i = 0; i + 2 < files.length; i += 3) {
      opened.accept(new OpenedFile(OpenedFile.Base.valueOf(files[i]), files[i + 1], files[i + 2]));
    }
    return new Reply(
        moves, allNaN, Messages.printable(fault.substring(0, Math.min(1000, fault.length()))));
  }

  private String text() throws IOException {
    return new String(replies.readNBytes(length(Integer.MAX_VALUE)), UTF_8);
  }

  /** A file that writes to the pipe by itself gives a length that makes no sense. */
  private int length(int most) throws IOException {
    long length = Long.reverseBytes(replies.readLong());
    if (length < 0 || length > most) {
      throw new IOException("not a reply");
    }
    return (int) length;
  }

  /** A time limit interrupts the thread that waits, but a read from a pipe takes no notice. */
  private void endOnInterrupt() {
    try {
      while (process.isAlive()) {
        // Unlike waitFor, this needs no memory, which another plugin may have used up.
        Thread.sleep(POLL_MILLIS);
        Thread thread = waiting;
        if (thread != null && thread.isInterrupted()) {
          end(process);
        }
      }
      RUNNING.remove(process);
    } catch (InterruptedException e) {
      end(process);
    }
  }

  private static void end(Process process) {
    // The interpreter may run under a script, which would report its end if it outlived it.
    List<ProcessHandle> below = process.descendants().toList();
    process.destroyForcibly();
    below.forEach(ProcessHandle::destroyForcibly);
  }
}

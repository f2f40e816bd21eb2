package io.packlab.runner.python;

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
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An interpreter that runs worker.py for one file, and serves any number of its runs.
 *
 * <p>A message is made of lists, each a count and so many 64-bit numbers, little-endian. The first
 * gives the file's name and text, each after a list with its length. A request has four lists: the
 * run's number with its settings, the runs that have ended, the bins that are full, and the sizes.
 * A reply has a list with two numbers for each size, which are its bin and a bin to close first or
 * 0; and then the length and text of any fault.
 */
public final class PythonProcess {
  private static final String SETTING = "PACKLAB_PYTHON";
  private static final long POLL_MILLIS = 100;
  private static final Set<Process> RUNNING = ConcurrentHashMap.newKeySet();

  /** The moves for the sizes that were placed, and why the rest were not. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Reply(long[] moves, String fault) {
    static final Reply NOTHING = new Reply(new long[0], "");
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

  private final String file;
  private final Process process;
  private final OutputStream requests;
  private final DataInputStream replies;
  private final AtomicLong runs = new AtomicLong();
  private final Queue<Long> ended = new ConcurrentLinkedQueue<>();

  /** Until the interpreter has been given them. */
  private byte @Nullable [] source;

  private volatile @Nullable Thread waiting;

  PythonProcess(String file, byte[] source) {
    this.file = file;
    this.source = source;
    String python = Objects.requireNonNullElse(System.getenv(SETTING), "");
    python = python.isEmpty() ? "python3" : python;
    ProcessBuilder builder =
        new ProcessBuilder(
                python,
                "-c",
                Template.read(PythonProcess.class, "worker.py"),
                Long.toString(ProcessHandle.current().pid()))
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    // The trials use the cores already.
    List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
        .forEach(name -> builder.environment().putIfAbsent(name, "1"));
    builder.environment().putIfAbsent("PYTHONHASHSEED", "0");
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new RuleViolation(
          "needs Python 3 with NumPy, and "
              + Messages.quote(python)
              + " cannot be run; install both, as with `apt install python3-numpy`, or set "
              + SETTING
              + " to the interpreter,");
    }
    RUNNING.add(process);
    requests = process.getOutputStream();
    replies = new DataInputStream(process.getInputStream());
    Thread watch = new Thread(this::endOnInterrupt, "packlab-python");
    watch.setDaemon(true);
    watch.start();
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
        for (byte[] text : List.of(file.getBytes(UTF_8), source)) {
          write(new long[] {text.length});
          requests.write(text);
        }
        source = null;
        Reply ready = read();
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
      process.onExit().completeOnTimeout(process, 1, TimeUnit.SECONDS).join();
      end(process);
      return new Reply(
          new long[0],
          "lost the Python that ran "
              + file
              + ", which ended with code "
              + process.onExit().join().exitValue());
    } finally {
      waiting = null;
    }
  }

  private void write(long[] numbers) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * (1 + numbers.length));
    bytes.order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().put(numbers.length).put(numbers);
    requests.write(bytes.array());
  }

  private Reply read() throws IOException {
    requests.flush();
    long[] moves = new long[length(2 * PythonPlacer.MOST_SIZES)];
    byte[] bytes = new byte[Long.BYTES * moves.length];
    replies.readFully(bytes);
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(moves);
    String fault = new String(replies.readNBytes(length(Integer.MAX_VALUE)), UTF_8);
    return new Reply(moves, Messages.printable(fault.substring(0, Math.min(1000, fault.length()))));
  }

  /** A program that is no Python, or prints as it starts, gives a length that makes no sense. */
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
      while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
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

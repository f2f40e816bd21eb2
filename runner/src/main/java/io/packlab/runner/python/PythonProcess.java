package io.packlab.runner.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.packlab.input.Messages;
import java.io.IOException;
import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The process in which an {@link Interpreter} serves one file, for any number of its runs.
 *
 * <p>A message is made of lists, each a count and so many 64-bit numbers, little-endian, and of
 * texts, each after a list with its length. The process starts with a greeting. The first message
 * gives the file's path and text, and a list with 1 for a candidate of a search. A request has the
 * run's number with its settings, its keyword arguments as JSON, the runs that have ended, the bins
 * that are full, and the sizes. An empty list in its place ends the process.
 *
 * <p>A reply has a list with two numbers for each size, which are its bin and a bin to close first
 * or 0; then 1 if the run has had scores that were all NaN; the length and text of any fault; and
 * the length and text of the files that were newly opened, with a NUL between their fields.
 */
final class PythonProcess {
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

  private final PythonFile file;
  private final Interpreter interpreter = Interpreter.take();
  private final Consumer<OpenedFile> opened;
  private final AtomicLong runs = new AtomicLong();
  private final Queue<Long> ended = new ConcurrentLinkedQueue<>();
  private boolean hasFile;

  PythonProcess(PythonFile file, Consumer<OpenedFile> opened) {
    this.file = file;
    this.opened = opened;
  }

  boolean isAlive() {
    return interpreter.isAlive();
  }

  /** A placer is never told that its run is over, so its state is dropped once it is garbage. */
  Run start(Object placer, long[] settings, String keywords) {
    long[] head = new long[1 + settings.length];
    long number = runs.incrementAndGet();
    head[0] = number;
    System.arraycopy(settings, 0, head, 1, settings.length);
    Queue<Long> toEnd = ended;
    EndedRuns.CLEANER.register(placer, () -> toEnd.add(number));
    return (fullBins, sizes) -> exchange(head, keywords, fullBins, sizes);
  }

  /**
   * Ends the process, and frees its interpreter for another file. No run may be used after this.
   */
  synchronized void close() {
    try {
      if (hasFile) {
        write(new long[0]);
        interpreter.requests.flush();
      }
      interpreter.release();
    } catch (IOException lost) {
      interpreter.end();
    }
  }

  private synchronized Reply exchange(long[] head, String keywords, long[] fullBins, long[] sizes) {
    interpreter.waiting = Thread.currentThread();
    try {
      if (!hasFile) {
        hasFile = true;
        interpreter.awaitGreeting();
        write(file.path().toString().getBytes(UTF_8));
        write(file.source());
        write(new long[] {file.isCandidate() ? 1 : 0});
        Reply ready = read();
        if (!ready.fault.isEmpty()) {
          interpreter.end();
          return ready;
        }
      }
      write(head);
      write(keywords.getBytes(UTF_8));
      write(Stream.generate(ended::poll).takeWhile(Objects::nonNull).mapToLong(n -> n).toArray());
      write(fullBins);
      write(sizes);
      return read();
    } catch (IOException e) {
      int code = interpreter.end();
      // These are the shell's codes for a command that it cannot run.
      return new Reply(
          interpreter.movesFile.moves(),
          false,
          code == 126 || code == 127
              ? PythonCommand.notInstalled()
              : "lost the Python that ran " + file.name() + ", which ended with code " + code);
    } finally {
      interpreter.waiting = null;
    }
  }

  private void write(long[] numbers) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * (1 + numbers.length));
    bytes.order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().put(numbers.length).put(numbers);
    interpreter.requests.write(bytes.array());
  }

  private void write(byte[] text) throws IOException {
    write(new long[] {text.length});
    interpreter.requests.write(text);
  }

  private Reply read() throws IOException {
    interpreter.requests.flush();
    long[] moves = new long[length(2 * PythonPlacer.MOST_SIZES)];
    byte[] bytes = new byte[Long.BYTES * moves.length];
    interpreter.replies.readFully(bytes);
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(moves);
    boolean allNaN = length(1) == 1;
    String fault = text();
    String[] files = text().split("\0", -1);
    for (int i = 0; i + 2 < files.length; i += 3) {
      opened.accept(new OpenedFile(OpenedFile.Base.valueOf(files[i]), files[i + 1], files[i + 2]));
    }
    return new Reply(moves, allNaN, Messages.printable(fault));
  }

  private String text() throws IOException {
    return new String(interpreter.replies.readNBytes(length(Integer.MAX_VALUE)), UTF_8);
  }

  /** A file that writes to the pipe by itself gives a length that makes no sense. */
  private int length(int most) throws IOException {
    long length = Long.reverseBytes(interpreter.replies.readLong());
    if (length < 0 || length > most) {
      throw new IOException("not a reply");
    }
    return (int) length;
  }
}

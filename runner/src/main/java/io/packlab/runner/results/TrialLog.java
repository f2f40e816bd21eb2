package io.packlab.runner.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.packlab.runner.python.OpenedFile;
import io.packlab.runner.results.TrialResult.Count;
import io.packlab.runner.results.TrialResult.Facts;
import io.packlab.runner.results.TrialResult.Proof;
import io.packlab.runner.results.TrialResult.Time;
import io.packlab.runner.workload.FileWorkload;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * trials.log: an append-only line for each finished trial, led by its CRC-32. A line names
 * workloads and cells by key, so results of any other plan are passed over but stay. A torn or
 * damaged line is passed over too, and its trial is computed again.
 *
 * <p>In version 1, a line holds these fields, with spaces between them:
 *
 * <ol>
 *   <li>the CRC-32 of the rest of the line, in hex;
 *   <li>the workload's key and the trial's number;
 *   <li>the items, their total size in bins, L1, L2 and the best-known value, with 0 for unknown;
 *   <li>a histogram of sizes, or "-";
 *   <li>for each cell its key, its bins and its peak of open bins. These may be followed by "=" and
 *       a solver's two bounds, and by "~", the nanoseconds or 0, and 1 for a kernel or else 0. Then
 *       may come "?error" and each "+NAME" of a metric, each with its value and a 0. A reader
 *       passes over any three fields that it does not know.
 * </ol>
 *
 * <p>A key is a digest of a name and of all that the result depends on, and the manifest lists
 * them.
 *
 * <p>A line whose checksum is followed by "opened 0" notes a file that a Python heuristic read: the
 * key of the plugin's version, and the file's base, checksum and URL-encoded path.
 */
final class TrialLog implements Closeable {
  private static final long SYNC_NANOS = 1_000_000_000;

  /** These stand where a cell's key would, and add two numbers to the cell before them. */
  private static final String PROOF = "=";

  private static final String TIME = "~";
  private static final String ERROR = "?error";
  private static final String METRIC = "+";

  private static final String OPENED = "opened";

  private final Manifest manifest;
  private final FileOutputStream out;
  private long synced = System.nanoTime();

  TrialLog(Path file, Manifest manifest) throws IOException {
    this.manifest = manifest;
    out = new FileOutputStream(file.toFile(), true);
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer last = ByteBuffer.allocate(1);
      if (channel.size() > 0
          && channel.read(last, channel.size() - 1) == 1
          && last.get(0) != '\n') {
        out.write('\n');
      }
    }
  }

  static void read(Path file, Results results) throws IOException {
    Manifest manifest = results.manifest();
    Map<String, Integer> workloads = new HashMap<>();
    Map<String, Integer> cells = new HashMap<>();
    IntStream.range(0, manifest.workloads().size())
        .forEach(w -> workloads.put(manifest.workloads().get(w).key(), w));
    IntStream.range(0, manifest.cells().size())
        .filter(c -> manifest.cells().get(c).invalid() == null)
        .forEach(c -> cells.put(manifest.cells().get(c).key(), c));
    forEachLine(
        file,
        fields -> {
          Integer workload = workloads.get(fields[1]);
          int trial = Integer.parseInt(fields[2]);
          if (workload != null && trial <= manifest.workloads().get(workload).trials()) {
            TrialResult result = parse(workload, trial, fields, cells);
            List<String> contents = manifest.workloads().get(workload).contents();
            if (contents == null
                || contents
                    .get((trial - 1) % contents.size())
                    .equals(
                        FileWorkload.content(result.facts().items(), result.facts().volume()))) {
              results.add(result);
            } else {
              results.reread.add(manifest.workloads().get(workload).name());
            }
          }
        });
  }

  /** Returns the opened files by the keys of plugins' versions. */
  static Map<String, Set<OpenedFile>> readOpened(Path file) throws IOException {
    Map<String, Set<OpenedFile>> lists = new HashMap<>();
    forEachLine(
        file,
        fields -> {
          if (fields[1].equals(OPENED)) {
            lists
                .computeIfAbsent(fields[3], key -> new HashSet<>())
                .add(
                    new OpenedFile(
                        OpenedFile.Base.valueOf(fields[4]),
                        URLDecoder.decode(fields[6], UTF_8),
                        fields[5]));
          }
        });
    return lists;
  }

  private static void forEachLine(Path file, Consumer<String[]> reader) throws IOException {
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
      for (String line; (line = lines.readLine()) != null; ) {
        if (line.length() >= 9 && line.startsWith(crc(line.substring(9)))) {
          reader.accept(line.split(" ", -1));
        }
      }
    }
  }

  private static TrialResult parse(
      int workload, int trial, String[] fields, Map<String, Integer> cells) {
    List<Long> histogram =
        fields[8].equals("-")
            ? List.of()
            : Stream.of(fields[8].split(",", -1)).map(Long::valueOf).toList();
    Facts facts =
        new Facts(
            Long.parseLong(fields[3]),
            Double.parseDouble(fields[4]),
            Long.parseLong(fields[5]),
            Long.parseLong(fields[6]),
            Long.parseLong(fields[7]),
            histogram);
    List<Count> counts = new ArrayList<>();
    for (int i = 9; i < fields.length; i += 3) {
      Integer cell = cells.get(fields[i]);
      if (cell != null) {
        counts.add(count(cell, fields, i));
      }
    }
    return new TrialResult(workload, trial, facts, counts);
  }

  private static Count count(int cell, String[] fields, int at) {
    Proof proof = null;
    Time time = null;
    Double error = null;
    Map<String, Double> metrics = new TreeMap<>();
    for (int i = at + 3;
        i < fields.length && !Character.isLetterOrDigit(fields[i].charAt(0));
        i += 3) {
      if (fields[i].equals(PROOF)) {
        proof = new Proof(Long.parseLong(fields[i + 1]), Long.parseLong(fields[i + 2]));
      } else if (fields[i].equals(TIME)) {
        time = new Time(Long.parseLong(fields[i + 1]), fields[i + 2].equals("1"));
      } else if (fields[i].equals(ERROR)) {
        error = Double.valueOf(fields[i + 1]);
      } else if (fields[i].startsWith(METRIC)) {
        metrics.put(fields[i].substring(METRIC.length()), Double.valueOf(fields[i + 1]));
      }
    }
    return new Count(
        cell,
        Long.parseLong(fields[at + 1]),
        Integer.parseInt(fields[at + 2]),
        proof,
        time,
        error,
        metrics,
        Set.of());
  }

  private static void append(StringBuilder line, String key, Number first, long second) {
    line.append(' ').append(key).append(' ').append(first).append(' ').append(second);
  }

  /**
   * The write reaches the system at once, which survives a kill; the disk, within about a second.
   */
  void append(TrialResult result) throws IOException {
    Facts facts = result.facts();
    StringBuilder line = new StringBuilder(manifest.workloads().get(result.workload()).key());
    Stream.of(
            result.trial(),
            facts.items(),
            facts.volume(),
            facts.l1(),
            facts.l2(),
            facts.bestKnown())
        .forEach(field -> line.append(' ').append(field));
    line.append(' ')
        .append(
            facts.histogram().isEmpty()
                ? "-"
                : facts.histogram().stream().map(String::valueOf).collect(joining(",")));
    for (Count count : result.counts()) {
      append(line, manifest.cells().get(count.cell()).key(), count.bins(), count.peakOpen());
      if (count.proof() != null) {
        append(line, PROOF, count.proof().lower(), count.proof().relaxed());
      }
      if (count.time() != null) {
        append(line, TIME, count.time().nanos(), count.time().kernel() ? 1 : 0);
      }
      if (count.predictionError() != null) {
        append(line, ERROR, count.predictionError(), 0);
      }
      count.metrics().forEach((name, sum) -> append(line, METRIC + name, sum, 0));
    }
    write(line.toString());
  }

  void append(String version, OpenedFile file) throws IOException {
    write(
        String.join(
            " ",
            OPENED,
            "0",
            version,
            file.base().name(),
            file.checksum(),
            URLEncoder.encode(file.path(), UTF_8)));
  }

  private void write(String line) throws IOException {
    out.write((crc(line) + line + "\n").getBytes(UTF_8));
    if (System.nanoTime() - synced > SYNC_NANOS) {
      sync();
    }
  }

  void sync() throws IOException {
    out.getChannel().force(false);
    synced = System.nanoTime();
  }

  private static String crc(String text) {
    CRC32 crc = new CRC32();
    crc.update(text.getBytes(UTF_8));
    return HexFormat.of().toHexDigits((int) crc.getValue()) + " ";
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}

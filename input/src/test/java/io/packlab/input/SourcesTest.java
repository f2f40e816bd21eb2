package io.packlab.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The same bytes give the same integers from a file, a pipe and gzip. */
class SourcesTest {
  @TempDir Path folder;

  private Read fromAll(String text, String options) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(bytes);
    }
    InputStream trickle =
        new FilterInputStream(new ByteArrayInputStream(bytes)) {
          @Override
          public int read(byte[] buffer, int offset, int length) throws IOException {
            return in.read(buffer, offset, Math.min(length, 1 + bytes.length / 100));
          }
        };
    Read file = Read.of(Source.of(Files.write(folder.resolve("a"), bytes)), options);
    for (Source other :
        List.of(
            Source.of(trickle),
            Source.of(Files.write(folder.resolve("a.gz"), zipped.toByteArray())),
            Source.of(new ByteArrayInputStream(zipped.toByteArray())))) {
      assertEquals(file.units(), Read.of(other, options).units());
    }
    return file;
  }

  @Test
  void aShortInputIsScaledNoMoreThanItNeeds() throws IOException {
    assertEquals(List.of(150L, 60L, 70L), fromAll("60\n70\n", "capacity=150").units());
    Read late = fromAll("6\n".repeat(5000) + "0.5\n", "capacity=10");
    assertEquals(List.of(100L, 60L), late.units().subList(0, 2));
    assertFalse(late.notes().contains("scaled"), late.notes());
  }

  @Test
  void fractionsAndOtherUnitsStayExact() throws IOException {
    assertEquals(List.of(21L, 7L, 3L), fromAll("1/3\n1/7\n", "capacity=1").units());
    List<Long> inches = fromAll("1 in\n", "capacity=127mm").units();
    assertEquals(5 * inches.get(1), inches.get(0));
    List<Long> awkward = fromAll("1 in\n", "capacity=1m").units();
    assertEquals(254 * awkward.get(0), 10_000 * awkward.get(1));
  }

  @Test
  void aLongInputIsScaledFinelyAndSaysSo() throws IOException {
    Read read = fromAll(("6\t" + "x".repeat(1000) + "\n").repeat(9000) + "0.5\tz\n", "capacity=10");
    assertEquals(read.units().get(0), 20 * read.units().get(9001));
    read.says("over 8 MiB", "--decimals");
  }

  @Test
  void aPipeThatPausesIsReadOnAndSaysSo() {
    CountDownLatch idle = new CountDownLatch(1);
    InputStream late =
        new FilterInputStream(new ByteArrayInputStream("b,0.5\n".getBytes(UTF_8))) {
          @Override
          public int read(byte[] buffer, int offset, int length) throws IOException {
            try {
              idle.await();
            } catch (InterruptedException e) {
              throw new IOException(e);
            }
            return in.read(buffer, offset, length);
          }
        };
    InputStream pipe =
        new SequenceInputStream(new ByteArrayInputStream("name,size\na,6\n".getBytes(UTF_8)), late);
    Read.of(
            Source.of(pipe)
                .whenIdle(
                    () -> {
                      idle.countDown();
                      return Long.MAX_VALUE;
                    }),
            "")
        .gives("6 0.5")
        .says("paused", "--decimals");
  }

  @Test
  @Tag("slow")
  void aJsonArrayOnOneLineIsStreamed() {
    assertEquals(700_001, Read.of("[" + "12, ".repeat(699_999) + "1]").units().size());
  }

  @Test
  void notesAreBoundedInNumber() {
    String notes = Read.of("a,6\n# skip\n#1,7\n".repeat(5000)).says("and 4,992 more lines").notes();
    assertTrue(notes.length() < 1000, notes);
  }
}

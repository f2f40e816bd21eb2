package io.packlab.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.packlab.input.ReadContext;
import io.packlab.input.ReadSettings;
import io.packlab.input.Source;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TextReaderTest {
  private static final List<String> PIECES =
      List.of("a", "12", "\n", "\r", "\r\n", "\u00e9", "\u5408", "\ud83d\ude00", "\ufffd");

  @Property(seed = "1", tries = 300)
  void textAndLinesAreTheSameWhereverTheBytesAreCut(@ForAll long seed, @ForAll boolean legacy)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes((random.nextBoolean() ? "\ufeff" : "").getBytes(UTF_8));
    for (int i = 0; i < 60; i++) {
      boolean stray = legacy && random.nextInt(9) == 0;
      String piece = stray ? "\u00fc" : PIECES.get(random.nextInt(PIECES.size()));
      text.append(piece);
      bytes.writeBytes(stray ? new byte[] {(byte) 0xfc} : piece.getBytes(UTF_8));
    }

    StringWriter whole = new StringWriter();
    inPieces(bytes.toByteArray(), random).transferTo(whole);
    Lines lines = new Lines(inPieces(bytes.toByteArray(), random)::nextChunk, false, line -> {});
    List<String> read = new ArrayList<>();
    for (String line; (line = lines.next()) != null; ) {
      read.add(line);
    }

    assertEquals(text.toString(), whole.toString());
    assertEquals(text.toString().lines().toList(), read);
  }

  private static TextReader inPieces(byte[] bytes, SplittableRandom random) {
    InputStream in =
        new ByteArrayInputStream(bytes) {
          @Override
          public synchronized int read(byte[] buffer, int offset, int length) {
            return super.read(buffer, offset, Math.min(length, random.nextInt(1, 20)));
          }
        };
    ReadContext reading = new ReadContext(Source.of(in), new ReadSettings().forPlan(), note -> {});
    return new TextReader(reading, in, "", Set.of());
  }
}

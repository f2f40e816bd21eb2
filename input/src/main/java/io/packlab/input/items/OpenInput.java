package io.packlab.input.items;

import io.packlab.input.ReadContext;
import io.packlab.input.cells.BenchmarkLayout;
import io.packlab.input.instances.InstanceSet;
import io.packlab.input.layout.FileTypes;
import io.packlab.input.layout.InputLayout;
import io.packlab.input.layout.LayoutDetector;
import io.packlab.input.rows.Rows;
import io.packlab.input.rows.SkippedLines;
import io.packlab.input.text.SourceBytes;
import io.packlab.input.text.Text;
import io.packlab.input.text.TextForm;
import io.packlab.input.xlsx.Workbook;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** An open source with its layout. */
final class OpenInput implements Closeable {
  final InputLayout layout;

  private final SourceBytes content;
  private @Nullable Workbook book;

  OpenInput(ReadContext reading) throws IOException {
    // Without a capacity only a layout that states its own can work, so there is no use in
    // hurrying.
    content = new SourceBytes(reading, !reading.bins().lengths().isEmpty());
    try {
      if (FileTypes.isWorkbook(reading, content)) {
        while (content.isPaused()) {
          content.awaitMore();
        }
        book = Workbook.open(reading, content.bytes(), content.isPlainFile());
        layout = LayoutDetector.of(reading, book);
      } else {
        layout = LayoutDetector.of(reading, content);
      }
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Whether its rows can be read twice. That depends on its length, not on where it comes from. */
  boolean isHeld() {
    return content.isComplete() || layout.dialect() instanceof InstanceSet;
  }

  /**
   * Whether it is in one of BPPLIB's layouts, whose sizes are whole, and its start bears that out.
   */
  boolean isWhole() throws IOException {
    return layout.dialect() instanceof BenchmarkLayout benchmark
        && !benchmark.isNamed()
        && !isPaused()
        && content.sample().content().stream().allMatch(line -> line.matches("[\\d\\s]+"));
  }

  boolean isPaused() {
    return content.isPaused() && !isHeld();
  }

  Rows rows(ReadContext pass, SkippedLines passed) throws IOException {
    return Rows.of(pass, layout, layout.dialect().open(pass, text(pass)), passed);
  }

  TextForm form(ReadContext reading) throws IOException {
    return book == null && content.isComplete()
        ? TextForm.of(reading, content)
        : TextForm.of(reading.options().encoding());
  }

  Text text(ReadContext pass) throws IOException {
    return content.text(pass, layout.nulEnded());
  }

  @Override
  public void close() throws IOException {
    try (content) {
      if (book != null) {
        book.close();
      }
    }
  }
}

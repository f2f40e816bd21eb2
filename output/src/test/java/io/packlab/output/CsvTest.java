package io.packlab.output;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class CsvTest {
  private static String row(boolean raw, String... cells) throws IOException {
    StringWriter out = new StringWriter();
    new Csv(out, raw).row(List.of(cells), 7);
    return out.toString();
  }

  @Test
  void quotesOnlyWhatNeedsIt() throws IOException {
    assertEquals("a b,\"a,b\",\"a\"\"b\",\"a\nb\",7\n", row(false, "a b", "a,b", "a\"b", "a\nb"));
  }

  @Test
  void aFormulaStaysTextUnlessRawIsAskedFor() throws IOException {
    assertEquals("'=1+1,'@a,-1.5,7\n", row(false, "=1+1", "@a", "-1.5"));
    assertEquals("=1+1,7\n", row(true, "=1+1"));
  }
}

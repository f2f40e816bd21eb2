package io.packlab.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.output.Table;
import io.packlab.runner.results.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TablesTest {
  @TempDir Path folder;

  /** The sizes come to 2.4 bins. Next Fit uses 4, and 3 are enough. */
  @Test
  void theBestIsMarkedWithinEachModel() throws IOException {
    Files.writeString(folder.resolve("sizes.txt"), "40\n61\n40\n61\n38\n");
    Summary summary =
        Swept.of(
            folder,
            """
            workloads = [{ name = cuts, file = sizes.txt, capacity = 100 }]
            algorithms = [{ use = best-fit-decreasing }, { use = [next-fit, bounded-best-fit], k = 4 }]
            """);
    assertEquals(
        List.of(
            "Waste, in percent",
            "algorithm                 model     cuts",
            "next-fit                  online   66.67",
            "bounded-best-fit (k = 4)  online   25.00*",
            "best-fit-decreasing       offline  25.00*"),
        Tables.render(summary, Metric.WASTE, Table.Style.TEXT).lines().limit(5).toList());
  }

  @Test
  void hostileNamesStayText() throws IOException {
    Summary summary =
        Swept.of(
            folder,
            """
            workloads = [{ name = "</script><b>", distribution = uniform, items = 20 }]
            algorithms = [{ name = "=1+1", use = next-fit }, { name = "a_b & 50%|", use = rom }]
            """);
    assertTrue(Files.readString(folder.resolve("out/summary.csv")).contains(",'=1+1,"));
    assertFalse(Files.readString(folder.resolve("out/report.html")).contains("</script><b>"));
    String markdown = Tables.render(summary, Metric.WASTE, Table.Style.MARKDOWN);
    assertTrue(
        markdown.contains("&lt;/script&gt;&lt;b&gt;")
            && markdown.contains("| a\\_b &amp; 50%\\| |"),
        markdown);
    String latex = Tables.render(summary, Metric.WASTE, Table.Style.LATEX);
    assertTrue(
        latex.contains("\\toprule")
            && latex.contains("a\\_b \\& 50\\%\\textbar{} &")
            && latex.contains("\\textless{}/script"),
        latex);
  }
}

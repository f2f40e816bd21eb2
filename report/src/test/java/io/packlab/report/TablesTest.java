package io.packlab.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.output.Table;
import io.packlab.runner.results.Estimate;
import io.packlab.runner.results.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TablesTest {
  @TempDir Path folder;

  private List<String> overview(String plan, Table.Style style) throws IOException {
    return OverviewTable.of(new Sweeps(Swept.of(folder, plan)), Metric.WASTE, style)
        .render(style)
        .lines()
        .toList();
  }

  private static List<String> marks(List<String> table) {
    return table.stream()
        .filter(line -> line.matches(".*\\d\\.\\d\\d.*"))
        .map(line -> line.replaceAll("\\d+\\.\\d\\d", "#").replaceAll(" +", " "))
        .toList();
  }

  @Test
  void aSweptParameterGoesAcrossAndOnlyASureLeadAmongPeersIsMarked() throws IOException {
    List<String> table =
        overview(
            """
            workloads = [{ name = u, distribution = uniform, items = 2000 }]
            algorithms = [{ use = [next-k-fit, bounded-best-fit], k = [1, 4] }, { use = rom, k = 8 }]
            algorithms += { use = [best-fit-decreasing, first-fit-decreasing] }
            algorithms += { use = buffered-fit, k = 4 }
            """,
            Table.Style.TEXT);
    assertEquals("algorithm model k=1 k=4 k=8 unbounded", table.get(1).replaceAll(" +", " "));
    assertEquals(
        List.of(
            "next-k-fit online # #",
            "bounded-best-fit online # #*",
            "rom online #",
            "buffered-fit buffered #",
            "best-fit-decreasing offline #",
            "first-fit-decreasing offline #"),
        marks(table));
  }

  @Test
  void theLatexTableHasALabelIntervalsAndAMean() throws IOException {
    List<String> table =
        overview(
            """
            workloads = [{ name = a, distribution = uniform, items = 90 }, { name = b, distribution = uniform, items = 50 }]
            algorithms = [{ use = next-fit }]
            """,
            Table.Style.LATEX);
    assertTrue(
        table.containsAll(List.of("\\label{tab:waste}", "algorithm & a & b & mean \\\\")),
        table.toString());
    assertEquals(List.of("next-fit & #{\\tiny$\\pm$#} & #{\\tiny$\\pm$#} & # \\\\"), marks(table));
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

  @Test
  void aLabelShowsWhatVariesAndTheCaptionTheRest() throws IOException {
    String tables =
        Tables.render(
            Swept.of(
                folder,
                """
                workloads = [{ name = u, distribution = uniform, items = 90 }]
                algorithms = [{ use = harmonic, m = 4 }, { use = harmonic-match, m = 4, k = [8, 9] }]
                """),
            Metric.WASTE,
            Table.Style.TEXT);
    assertTrue(tables.contains("For all algorithms, m = 4."), tables);
    assertFalse(tables.contains("m=") || tables.contains("\n\n"), tables);
  }

  @Test
  void aMarkedCellHasDigitsEnoughToStandOut() throws IOException {

    Summary summary =
        Swept.of(
            folder,
            """
            trials = 2, workloads = [{ distribution = uniform, items = 2000 }], algorithms = [{ use = [first-fit, best-fit] }]
            """);
    Metric tiny =
        new Metric(
            "",
            "",
            "",
            Metric.Kind.SHARE,
            line -> new Estimate(Metric.WASTE.mean(line) / 10_000, 0, 0, null));
    int decimals = tiny.decimals(summary.lines(), summary.lines().get(1)::equals);
    assertEquals(
        2,
        summary.lines().stream()
            .map(line -> tiny.text(tiny.mean(line), decimals))
            .distinct()
            .count());
    assertEquals(2, tiny.decimals(summary.lines(), line -> false));
  }

  @Test
  void aWideTableIsTurnedAndAnExponentHasAnInterval() throws IOException {
    String tables =
        Tables.render(
            Swept.of(
                folder,
                """
                trials = 3, workloads = [{ name = u, distribution = uniform, capacity = 100, max = 97..99, items = [100, 400, 1600] }]
                algorithms = [{ use = next-fit }]
                """),
            Metric.WASTE,
            Table.Style.TEXT);
    assertTrue(
        tables.matches("(?s)Waste, in percent\\nworkload +next-fit\\n.*\\d\u00b10\\.\\d\\d\\n.*"),
        tables);
  }

  @Test
  void theHeadlineNamesTheBestSettingAndThoseThatAreAsGood() throws IOException {
    List<String> verdicts =
        Verdicts.of(
            new Sweeps(
                Swept.of(
                    folder,
                    """
                    workloads = [{ name = u, distribution = uniform, items = 500, min = 51, capacity = 100 }]
                    algorithms = [{ use = harmonic-match, k = 40, m = 2..4 }]
                    """)));
    assertEquals(
        List.of(
            "On u at k = 40, the best of 3 settings tried is harmonic-match m=2, but it cannot be"
                + " told from harmonic-match m=3 and harmonic-match m=4."),
        verdicts);
  }
}

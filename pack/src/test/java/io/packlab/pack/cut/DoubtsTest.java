package io.packlab.pack.cut;

import static io.packlab.pack.Pack.assertSays;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.input.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, a | ends a line of a file. */
class DoubtsTest {
  private static final Pattern OPTION =
      Pattern.compile("--([a-z-]+) (?:'([^']+)'|([^ ;]*[^ ;,.]))");

  private final Cuts cuts = new Cuts();

  private CutReport cut(String pieces, String stock, Object... options) {
    return cuts.cut(pieces.replace('|', '\n') + "\n", stock.replace('|', '\n') + "\n", options);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          qty,length,W x H|2,600,2x4|2,500,4x4 # length|6000 # W x H # a material or a section
          qty,length,description|2,600,box|2,500,angle # length|6000 # description # a section
          length,material,Profil B|600,oak,a1|500,oak,b2 # length,material|6000,oak # Profil B # share
          length,ruw,qty|720,770,4|300,350,1 # length|6000 # ruw # the lengths to use
          length,length (rough),qty|914,37,4 # length|6000 # length (rough) # the lengths to use
          size,dlina,qty|45,720,4|45,900,1 # length|6000 # dlina # the lengths to use
          length,kpl|5000,4|4000,1 # length|6000 # kpl # may be the quantity
          length,kpl|5000,4 st|4000,1 st # length|6000 # kpl # may be the quantity
          nr,length|1,600|2,500 # length|6000 # nr # may be the quantity
          number,length|1,600|2,500|3,400 # length|6000 # number # only number the rows
          length,qty,on|5000,1,TRUE|4000,1,false # length|6000 # on # switch rows off
          length,qty,aktywny|5000,1,tak|4000,1,nie|4500,1,tak # length|6000 # aktywny # switch rows
          length|600 # length,varasto|6000,2|3000,7 # varasto # may be its quantity
          length|600 # length,varasto,cost,quantity|6000,4,,|900,4,0,1 # varasto # may be its quantity
          length|600 # length,qty,hinta|6000,2,$9.50 # hinta # the price of a bar
          length|600 # length,price/m|6000,2 # price/m # by length
          length|600 # length,price|6000,2.8|12000,2.7 # price # by length
          length,kind|600,a|5900,b # length,kind|6000,a|6000,c # kind # any stock
          length,species|600,oak # length,puu|6000,tammi|6000,koivu # puu # any stock
          length,species|600,oak # name,length|Oak 45x70,6000|Ash 45x70,5000 # name # any stock
          length|600 # length,material|6000,oak|6000,ash # material # any stock
          """)
  void aDoubtNamesItsColumnAndTheOptionThatSettlesIt(
      String pieces, String stock, String column, String doubt) {
    CutReport report = cut(pieces, stock);
    String line =
        report.checks().stream().filter(check -> check.contains(doubt)).findFirst().orElse("none");
    assertSays(line, "Check: ", '"' + column + '"');
    assertSays(report.text(), "\n" + line + "\n");
    assertSays(new SawPage(report).html("cuts.csv"), doubt);
    assertFalse(report.text().contains("proved optimal"), report.text());
    // The last option that the line offers leaves the plan as it is.
    Object[] last = {};
    for (Matcher option = OPTION.matcher(line); option.find(); ) {
      last = new Object[] {option.group(1), option.group(option.group(2) == null ? 3 : 2)};
    }
    assertFalse(cut(pieces, stock, last).checks().toString().contains(doubt), line);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          mark,material,length,qty|a,oak,900,2|b,oak,700,2 # name,material,length,cost,quantity|Oak,oak,4200,38,9
          nr,name,length,qty|1,a,900,2|2,b,5,0|3,c,700,2 # nr,length,price (EUR),qty|1,4200,38,9|2,2100,20,1
          length,qty,total,finish|900,2,1800,raw|700,3,2100,Raw # length,price per bar|4200,38
          length,qty,colour|4000,1,red|4100,1,blue # length|6000
          length,each|900,1|700,1 # length,supplier|4200,North|3000,South
          name,length,qty,price|a,900,2,5|b,700,2,5 # name,length,price|a,4200,5|b,1000,1
          """)
  void aCleanJobRaisesNoDoubt(String pieces, String stock) {
    CutReport report = cut(pieces, stock);
    assertEquals(List.of(), report.checks());
    assertSays(report.text(), ", proved optimal\n");
  }

  @Test
  void aNamedMaterialWhoseValuesTheStockHasUnderAnotherNameStaysInDoubt() {
    CutReport report =
        cut("length,laji|600,oak", "length,puu|6000,oak|3000,ash", "material", "laji");
    assertSays(
        report.checks(),
        "\"laji\" and the stock in \"puu\"",
        "one name in both files and in --material.");
  }

  @Test
  void columnsWithOneDoubtShareALine() {
    assertEquals(
        List.of(
            "Check: pieces that differ in \"a b\" and \"c,d\" share a bar; if that is a material or"
                + " a section, give --material 'material,a b,4', and if not, --material material."),
        cut("length,material,a b,\"c,d\"|600,oak,a1,p|500,oak,a2,q", "length|6000").checks());
  }

  @Test
  void everyColumnThatBothFilesHaveIsAMaterial() {
    CutReport report =
        cut(
            "length,qty,puu,thickness|900,1,oak,18|900,1,oak,25|900,1,ash,18",
            "length,cost,puu,thickness|1000,1,oak,18|1100,2,OAK,25|1200,4,ash,18|950,0,ash,25");
    assertEquals(List.of(), report.checks());
    assertSays(report.text(), "cost 7, proved", "oak 25 ");
    assertSays(cuts.notes, "both files have the column \"thickness\", so it is a material");
    assertFalse(cuts.notes.toString().contains("not used"));
  }

  @Test
  void aSharedColumnThatMayBeTheQuantityIsNoMaterial() {
    CutReport report = cut("length,kpl|900,2|800,5", "length,kpl|6000,5|3000,2");
    assertEquals(List.of(), report.job.materials.ofPieces);
    assertSays(report.checks(), "--quantity kpl", "--stock-quantity kpl");
  }

  @Test
  void piecesThatDifferWhereTheStockDoesNotShareItsBars() {
    String pieces = "length,material,profile|900,oak,a|900,oak,b|900,oak,c";
    CutReport report = cut(pieces, "length,material,quantity|2000,oak,2|2000,ash,5");
    assertEquals(List.of("1 x 900 (oak c, line 4)"), report.uncut());
  }

  @Property(seed = "44", tries = 400)
  void aRenamedColumnKeepsThePlanOrIsRefusedOrIsNamed(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> woods = List.of("oak", "ash", "elm").subList(0, 1 + random.nextInt(3));
    StringBuilder pieces = new StringBuilder();
    for (int row = random.nextInt(5); row >= 0; row--) {
      String wood = woods.get(random.nextInt(woods.size()));
      pieces.append(
          "|p%d,%s,%d,%d".formatted(row, wood, 50 + random.nextInt(900), 1 + random.nextInt(5)));
    }
    StringBuilder stock = new StringBuilder();
    for (int row = random.nextInt(6); row >= 0; row--) {
      String wood = random.nextInt(5) == 0 ? "" : woods.get(random.nextInt(woods.size()));
      int length = 1000 + random.nextInt(3000);
      stock.append(
          "|s%d,%s,%d,%d,%d"
              .formatted(row, wood, length, random.nextInt(60), 1 + random.nextInt(9)));
    }
    List<String> ofPieces = List.of("mark", "material", "length", "qty");
    List<String> ofStock = List.of("name", "material", "length", "cost", "quantity");
    CutReport known = cut(String.join(",", ofPieces) + pieces, String.join(",", ofStock) + stock);
    if (!known.job.isComplete()) {
      return;
    }
    // A name that both files have may get one new word in both, or one in each.
    Map<String, String> shared = new HashMap<>();
    List<String> words = new ArrayList<>();
    List<String> headers = new ArrayList<>();
    for (List<String> names : List.of(ofPieces, ofStock)) {
      headers.add(
          names.stream().map(name -> renamed(name, random, shared, words)).collect(joining(",")));
      shared.keySet().removeIf(name -> random.nextBoolean());
    }
    CutReport report;
    try {
      report = cut(headers.get(0) + pieces, headers.get(1) + stock);
    } catch (InputException refused) {
      return;
    }
    String checks = report.checks().toString();
    assertTrue(
        outcome(report).equals(outcome(known)) || words.stream().anyMatch(checks::contains),
        headers.get(0) + pieces + "\n" + headers.get(1) + stock + "\n" + report.text());
  }

  private static String renamed(
      String name, Random random, Map<String, String> shared, List<String> words) {
    if (shared.containsKey(name) || random.nextInt(4) > 0) {
      return shared.getOrDefault(name, name);
    }
    String letters = random.nextBoolean() ? "bcdfgjkqvwxz" : "\u0431\u0432\u0433\u0434\u0436\u0437";
    String word =
        Stream.generate(() -> "" + letters.charAt(random.nextInt(letters.length())))
            .limit(6)
            .collect(joining());
    shared.put(name, word);
    words.add(word);
    return word;
  }

  /** What is bought, what it costs and how many pieces it gives. */
  private static List<Object> outcome(CutReport report) {
    Map<Integer, Long> bars = new HashMap<>();
    report.patterns.forEach(pattern -> bars.merge(pattern.stock(), pattern.bars(), Long::sum));
    return List.of(bars, report.job.prices.cost(), report.job.list.pieces());
  }
}

package io.packlab.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class StockOutIT {
  @TempDir Path folder;

  @Test
  void jobsThatRunAtOnceEachSeeTheOthersResult() throws Exception {
    Shell shell = new Shell(folder);
    shell.write("cuts.csv", "length\n900\n");
    shell.write("rack.csv", "length,cost,quantity\n900,5,3\n");
    String job = "\"$PACKLAB\" cut cuts.csv --stock rack.csv --stock-out rack.csv >/dev/null";
    String codes = shell.sh("for n in 1 2 3 4; do (" + job + "; echo $?) & done | sort").out();
    assertEquals("0\n0\n0\n2\n", codes);
    assertEquals("length,cost,quantity\n900,5,0\n", shell.read("rack.csv"));
    assertFalse(Files.exists(folder.resolve(".rack.csv.lock")));
  }

  @Test
  void theStockIsWrittenWhenThePlansReaderLeavesButNotWhenThePlanIsLost() throws Exception {
    Shell shell = new Shell(folder);
    shell.write("cuts.csv", "length\n900\n");
    String job = "\"$PACKLAB\" cut cuts.csv --capacity 900 --stock-out rack.csv";
    assertEquals(1, shell.sh(job + " >&- 1</dev/null").exit());
    assertFalse(Files.exists(folder.resolve("rack.csv")));
    shell.sh("(" + job + "; echo $? >code) | true");
    assertEquals("0\nlength,quantity\n900,\n", shell.read("code") + shell.read("rack.csv"));
  }
}

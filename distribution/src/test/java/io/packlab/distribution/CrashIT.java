package io.packlab.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@org.junit.jupiter.api.Timeout(180)
class CrashIT {
  @Test
  void aKilledRunResumesToTheSameBytes(@TempDir Path folder) throws Exception {
    Shell shell = new Shell(folder);
    shell.write(
        "plan.conf",
        """
        trials = 150
        engine.vector = false
        workloads = [{ name = u, distribution = uniform, items = 20000, capacity = 1000 }]
        algorithms = [{ use = best-k-fit, k = 30 }]
        """);
    Process run =
        shell
            .command(Shell.PACKLAB, "run", "plan.conf", "--out", "broken", "--threads", "1")
            .start();
    while (folder.resolve("broken/trials.log").toFile().length() == 0 && run.isAlive()) {
      Thread.sleep(2);
    }
    assertNotEquals(0, run.destroyForcibly().waitFor());
    assertTrue(
        shell.packlab("run", "plan.conf", "--out", "broken").ok().err().contains("resuming"));
    shell.packlab("run", "plan.conf", "--out", "whole").ok();
    assertEquals(shell.read("whole/trials.csv"), shell.read("broken/trials.csv"));
  }

  @Test
  @Tag("slow")
  void aRunThatIsKilledOrRunsOutOfDiskResumesToTheSameBytes(@TempDir Path folder) throws Exception {
    Shell shell = new Shell(folder);
    shell.write(
        "plan.conf",
        """
        trials = 400
        workloads = [{ name = u, distribution = uniform, items = 20000, capacity = 1000 }]
        algorithms = [{ use = [best-k-fit, rom], k = [3, 30] }]
        """);
    shell.packlab("run", "plan.conf", "--out", "whole").ok();
    long length = Files.size(folder.resolve("whole/trials.log"));

    // A limit on file size fails a write halfway, as a full disk does. Its unit is 512 or 1024
    // bytes.
    Shell.Result full = shell.sh("ulimit -f 20; exec \"$PACKLAB\" run plan.conf --out broken");
    assertTrue(full.exit() == 1 && full.err().contains("the same command resumes"), full.err());

    File log = folder.resolve("broken/trials.log").toFile();
    for (int stop = 0; stop < 3; stop++) {
      long before = log.length();
      Process run = shell.command(Shell.PACKLAB, "run", "plan.conf", "--out", "broken").start();
      while (log.length() < before + length / 10 && run.isAlive()) {
        Thread.sleep(2);
      }
      if (stop == 0) {
        shell.sh("kill -STOP " + run.pid()).ok();
        assertTrue(
            shell
                .packlab("run", "plan.conf", "--out", "broken")
                .err()
                .contains("another run is writing"));
      }
      if (stop == 1) {
        run.destroy();
      } else {
        run.destroyForcibly();
      }
      assertNotEquals(0, run.waitFor());
    }
    assertTrue(shell.packlab("report", "broken").ok().out().contains("incomplete"));
    assertTrue(
        shell.packlab("run", "plan.conf", "--out", "broken").ok().err().contains("resuming"));
    assertEquals(shell.read("whole/summary.csv"), shell.read("broken/summary.csv"));
    assertEquals(shell.read("whole/trials.csv"), shell.read("broken/trials.csv"));
  }
}

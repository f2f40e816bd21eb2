package io.packlab.distribution;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a Python heuristic reads is part of it, and its faults are placed. */
@Tag("slow")
class PythonFilesIT {
  private static final String SIGNED =
      "\ndef priority(item, bins):\n    return SIGN * (bins - item)\n";

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void writeThePlan() throws IOException {
    shell = new Shell(folder);
    shell.write(
        "plan.conf",
        """
        trials = 2, plugins = [h.py], algorithms = [{ use = h }], time-limit = 4s
        workloads = [{ distribution = uniform, capacity = 100, items = 200 }]
        """);
  }

  private Shell.Result run(String options) throws Exception {
    return shell.sh(
        "unset PYTHONDONTWRITEBYTECODE; \"$PACKLAB\" run plan.conf --out out " + options);
  }

  private boolean opensABinForEachItem() throws IOException {
    return shell.read("out/summary.csv").contains(",2,400,");
  }

  @Test
  void aChangedFileIsAChangedPluginAndTheOldTrialsReturnWithIt() throws Exception {
    shell.write("h.py", "open('log', 'a').write('x')\nSIGN = int(open('sign').read())" + SIGNED);
    shell.write("sign", "-1");
    run("").ok();
    assertFalse(opensABinForEachItem());
    assertTrue(shell.read("out/manifest.json").contains("\"sign\""));
    assertTrue(run("").ok().err().contains("0 to compute"));
    shell.write("sign", "+1");
    assertTrue(run("").err().contains("has changed since (the file sign)"));
    run("--overwrite").ok();
    shell.packlab("report", "out").ok();
    assertTrue(opensABinForEachItem());
    shell.write("sign", "-1");
    assertTrue(run("--overwrite").ok().err().contains("0 to compute"));
    assertFalse(opensABinForEachItem());
  }

  @Test
  void aModuleThatAppearsOrChangesAtTheSameSizeAndTimeIsSeen() throws Exception {
    shell.write(
        "h.py",
        """
        try:
            open(__file__ + '.on')
            SIGN = __import__('_sign').SIGN
        except OSError:
            SIGN = 1
        """
            + SIGNED);
    shell.write("_sign.py", "SIGN = -1");
    run("").ok();
    assertTrue(opensABinForEachItem());
    shell.write("h.py.on", "");
    run("--overwrite").ok();
    assertFalse(opensABinForEachItem() || Files.exists(folder.resolve("__pycache__")));
    shell
        .sh(
            "python3 -m py_compile _sign.py && echo 'SIGN = +1' | tr -d '\\n"
                + "' >new && touch -r _sign.py new && mv new _sign.py")
        .ok();
    run("--overwrite").ok();
    assertTrue(opensABinForEachItem());
  }

  @ParameterizedTest
  @ValueSource(strings = {"sum(__import__('itertools').count())", "__import__('os')._exit(3)"})
  void aLoopOrACrashIsReportedAtItsItem(String fault) throws Exception {
    shell.write(
        "h.py",
        "n = 0\ndef priority(item, bins):\n    global n\n    n += 1\n    if n == 150: "
            + fault
            + "\n    return -bins\n");
    String err = run("").err();
    assertTrue(err.contains("at item 150"), err);
  }

  @Test
  void aMissingModuleIsReportedWithItsThreeCures() throws Exception {
    shell.write("h.py", "import no_such_module" + SIGNED);
    String err = run("").err();
    assertTrue(
        err.matches(
            "(?s).*h.py:1 .* in /\\S*python.*install the module there.*PACKLAB_PYTHON.*delete the"
                + " line.*"),
        err);
  }

  @Test
  void keywordArgumentsAreParametersThatNameACellOnlyIfThePlanSetsThem() throws Exception {
    shell.write(
        "h.py",
        """
        HALF = 1 / 2
        def priority(item, bins, sign=-1, share=HALF, k=7, m=1, *, rule='a', on=True, other=None):
            assert k == 7 and type(sign) is int and share == 0.5 and on is True and rule in ('a', 'b')
            return sign * bins
        """);
    run("").ok();
    assertTrue(shell.read("out/summary.csv").contains(",empty-bins=all,"));
    String swept = "--set 'algorithms=[{ use = h, sign = [-1, 1], rule = b, k = 300 }]'";
    assertTrue(run(swept).ok().err().contains("the argument k of h.py keeps its default"));
    assertTrue(
        opensABinForEachItem()
            && shell.read("out/summary.csv").contains(",empty-bins=all sign=-1 rule=b,"));
    assertTrue(
        run("--set algorithms.0.m=2").err().contains("the argument m of h.py cannot be set"));
    assertTrue(
        shell.packlab("list", "--plugins", "h.py").ok().out().contains("share = 0.5: an argument"));
  }
}

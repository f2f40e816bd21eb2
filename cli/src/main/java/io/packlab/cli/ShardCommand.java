package io.packlab.cli;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadOption;
import io.packlab.input.ReadOptions;
import io.packlab.input.items.TimesFile;
import io.packlab.input.text.RawBytes;
import io.packlab.output.NumberText;
import io.packlab.pack.shard.Shards;
import io.packlab.pack.shard.TestTimes;
import io.packlab.runner.Defaults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code packlab shard}. */
final class ShardCommand extends Subcommand {
  private final Argument<String> worker =
      syntax.operand(
          "I/N", String.class, "This worker's number, from 1, and the number of workers.");

  private final Argument<List<String>> given =
      syntax.operands(
          "NAME", "Today's test files or classes. With -, it reads them from standard input.");

  private final Argument<List<Path>> files =
      syntax
          .<List<Path>>custom(
              1,
              "--times=FILE",
              "JUnit reports, .test_durations, or tables of an earlier run.",
              option -> option.type(List.class).auxiliaryTypes(Path.class).arity("1..*"))
          .orElse(List.of());

  private final InputOptions input = new InputOptions(syntax);

  ShardCommand() {
    super("Print one worker's share of some tests, balanced by their earlier times.");
    input.addShared(
        ReadOption.FORMAT,
        ReadOption.COLUMN,
        ReadOption.PATTERN,
        ReadOption.HEADER,
        ReadOption.TOTALS,
        ReadOption.SHEET,
        ReadOption.UNIT,
        ReadOption.DECIMAL_MARK,
        ReadOption.ENCODING);
  }

  @Override
  int run(Console console) throws IOException {
    Matcher numbers = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(worker.get());
    if (!numbers.matches()) {
      throw new InputException(
          "name this worker first, as in 2/5, and not as " + Messages.quote(worker.get()));
    }
    int own = Integer.parseInt(numbers.group(1));
    int workers = Integer.parseInt(numbers.group(2));
    if (own < 1 || own > workers) {
      throw new InputException(
          "there is no worker " + worker.get() + "; workers are numbered from 1 to N");
    }
    Set<String> names = names(console);
    TestTimes times = read(names, console);

    Shards shards =
        new Shards(
            times, workers, solver(console).with("effort", Defaults.load().getInt("shard.effort")));
    List<String> share = shards.shareOf(own, names);
    for (String name : share) {
      console.out().write(name + "\n");
    }
    console.out().flush();
    long millis = shards.millis(share);
    console.note(
        "shard "
            + worker.get()
            + " has "
            + Messages.count(share.size(), "name")
            + (times.hasAny() ? ", for about " + NumberText.trimmed(millis / 1e3, 1) + " s" : ""));
    return 0;
  }

  private Set<String> names(Console console) throws IOException {
    Set<String> names = new LinkedHashSet<>();
    for (String name : given.get()) {
      if (name.equals("-")) {
        String text = RawBytes.decode(console.in().readAllBytes());
        if (text.indexOf(0) >= 0) {
          throw new InputException("stdin: holds a NUL byte; give one name to a line, in UTF-8");
        }
        text.replaceFirst("^\ufeff", "")
            .lines()
            .filter(line -> !line.isBlank())
            .forEach(names::add);
      } else if (name.isBlank() || name.contains("\n")) {
        throw new InputException(
            "the name "
                + Messages.quote(name)
                + " is empty or has a newline, so no line could hold it");
      } else {
        names.add(name);
      }
    }
    if (names.isEmpty()) {
      throw new InputException("stdin: has no names; give today's tests, one to a line");
    }
    return names;
  }

  private TestTimes read(Set<String> names, Console console) {
    ReadOptions options =
        input
            .settings()
            .capacity(ReadOption.capacityOf("1s"))
            .skippingMissing()
            .forItems(List.of(), false);
    TestTimes times = new TestTimes(names);
    for (Path file : new LinkedHashSet<>(files.get())) {
      if (file.equals(Console.STANDARD) || !Files.notExists(file)) {
        TimesFile.read(console.source(file), options, console::note, times);
      } else {
        console.note(file + ": does not exist, so it gives no times");
      }
    }
    console.note(times.settle());
    return times;
  }
}

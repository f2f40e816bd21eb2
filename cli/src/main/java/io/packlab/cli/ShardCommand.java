package io.packlab.cli;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadOption;
import io.packlab.input.ReadOptions;
import io.packlab.input.text.RawBytes;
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
import java.util.stream.Stream;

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
              "--times=FILE",
              "JUnit reports, .test_durations, or tables of an earlier run.",
              option -> option.type(List.class).auxiliaryTypes(Path.class).arity("1..*"))
          .orElse(List.of());

  private final Argument<Boolean> requireTimes =
      syntax.flag(
          "--require-times", "Fail if a file of times is missing, or if no name has a time.");

  private final Argument<Boolean> nulEnded =
      syntax.flag("-0", "NULs end the names, on standard input and on standard output.");

  private final InputOptions input = new InputOptions(syntax);

  ShardCommand() {
    super("Print one worker's share of some tests, balanced by their earlier times.");
    input.add(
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
      console.out().write(name + (nulEnded.get() ? "\0" : "\n"));
    }
    console.out().flush();
    long millis = shards.millis(share);
    console.note(
        "shard "
            + worker.get()
            + " has "
            + Messages.count(share.size(), "name")
            + (times.hasAny() ? ", for about " + times.shown(1000 * millis, 1) : ""));
    console.note("fingerprint " + shards.fingerprint());
    return 0;
  }

  private Set<String> names(Console console) throws IOException {
    Set<String> names = new LinkedHashSet<>();
    for (String name : given.get()) {
      if (name.equals("-")) {
        piped(console).filter(line -> !line.isBlank()).forEach(names::add);
      } else if (name.isBlank() || (name.contains("\n") && !nulEnded.get())) {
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

  private Stream<String> piped(Console console) throws IOException {
    String text = RawBytes.decode(console.in().readAllBytes()).replaceFirst("^\ufeff", "");
    boolean hasNul = text.indexOf(0) >= 0;
    if (hasNul && !nulEnded.get()) {
      throw new InputException(
          "stdin: holds a NUL byte; give -0 if NULs end the names, or else one name to a line, in"
              + " UTF-8");
    }
    if (!hasNul && nulEnded.get() && text.contains("\n")) {
      throw new InputException(
          "stdin: has lines, but no NUL; leave out -0, or end each name with a NUL");
    }
    return nulEnded.get() ? Stream.of(text.split("\0", 0)) : text.lines();
  }

  private TestTimes read(Set<String> names, Console console) {
    ReadOptions options = input.settings().forTimes();
    TestTimes times = new TestTimes(names);
    for (Path file : new LinkedHashSet<>(files.get())) {
      if (file.equals(Console.STANDARD) || !Files.notExists(file)) {
        times.read(console.source(file), options, console::note);
      } else if (requireTimes.get()) {
        throw new InputException(file + ": does not exist, and --require-times is given");
      } else {
        console.note(file + ": does not exist, so it gives no times");
      }
    }
    String summary = times.settle();
    if (requireTimes.get() && !times.hasAny()) {
      throw new InputException(
          "no name has a time, and --require-times is given" + times.whyNoneMatches());
    }
    console.note(summary);
    return times;
  }
}

package io.packlab.cli;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadOptions;
import io.packlab.input.ReadOptionsParser;
import io.packlab.input.Source;
import io.packlab.input.items.TimesFile;
import io.packlab.input.text.RawBytes;
import io.packlab.output.NumberText;
import io.packlab.pack.PackRun;
import io.packlab.pack.held.SearchWatcher;
import io.packlab.pack.request.Goal;
import io.packlab.pack.request.Limits;
import io.packlab.pack.request.Output;
import io.packlab.pack.request.PackRequest;
import io.packlab.pack.shard.TestTimes;
import io.packlab.pack.write.BinNumbers;
import io.packlab.runner.Defaults;
import io.packlab.runner.plugin.Registry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
        "format",
        "column",
        "pattern",
        "header",
        "totals",
        "sheet",
        "unit",
        "decimal-mark",
        "encoding");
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

    Registry registry = registry(console, List.of());
    // A fixed amount of work, and no time limit, gives every worker the same split.
    PackRequest request =
        new PackRequest(
            Source.of("the times", times),
            new ReadOptionsParser(Map.of()).forItems(List.of(), true),
            new Goal.FixedBins(workers),
            List.of(
                registry
                    .catalog()
                    .algorithm(Defaults.load().getString("solver"))
                    .with("effort", Defaults.load().getInt("shard.effort"))),
            Limits.ofSearch(Optional.empty()),
            true,
            new Output.Returned(false),
            Optional.empty());
    BinNumbers shards = new BinNumbers(times);
    new PackRun(request, registry, console.out(), console::note, SearchWatcher.UNWATCHED)
        .runFor(items -> shards);

    List<String> share =
        names.stream().filter(name -> shards.of(times.indexOf(name)) == own).toList();
    for (String name : share) {
      console.out().write(name + "\n");
    }
    console.out().flush();
    long millis = share.stream().mapToInt(times::indexOf).mapToLong(times::millis).sum();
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
    Map<String, String> values = input.values();
    values.putAll(Map.of("capacity", "1s", "missing", "skip"));
    ReadOptions options = new ReadOptionsParser(values).forItems(List.of(), false);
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

package io.packlab.pack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.packlab.api.Algorithm;
import io.packlab.input.InputException;
import io.packlab.input.ReadOption;
import io.packlab.input.ReadSettings;
import io.packlab.input.Source;
import io.packlab.input.StockRow;
import io.packlab.input.items.StockTable;
import io.packlab.output.Json;
import io.packlab.pack.held.SearchWatcher;
import io.packlab.pack.order.Goal;
import io.packlab.pack.order.Limits;
import io.packlab.pack.request.PackRequest;
import io.packlab.pack.write.Output;
import io.packlab.runner.plugin.Registry;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Builds a request for a test, and runs it. Unless it is changed, it asks for CSV by First Fit. */
public final class Pack {
  public static final Registry REGISTRY = Registry.load(List.of(), warning -> {});

  /** Its effort is fixed, so that no result depends on the clock. */
  public static final Algorithm OPTIMAL = REGISTRY.catalog().algorithm("optimal");

  final List<String> notes = new ArrayList<>();
  private final String input;
  private final ReadSettings settings = new ReadSettings();
  private List<StockRow> stock = List.of();
  private Goal goal = Goal.fewestBins();
  private List<Algorithm> algorithms = List.of(REGISTRY.catalog().algorithm("first-fit"));
  private long maxItems = Long.MAX_VALUE;
  private int maxKeys;
  private OptionalLong wait = OptionalLong.empty();
  private boolean balance;
  private Optional<Path> page = Optional.empty();

  private Pack(String input) {
    this.input = input;
  }

  static Pack of(String input) {
    return new Pack(input);
  }

  static Pack of(String input, Object capacity) {
    return of(input).with(ReadOption.CAPACITY, capacity);
  }

  public static Source source(String text) {
    return Source.of(new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  Pack with(ReadOption option, Object value) {
    option.parse(value.toString(), settings);
    maxKeys = option == ReadOption.GROUP_BY ? 1000 : maxKeys;
    return this;
  }

  /** The first is used, unless another needs fewer bins. */
  Pack by(String... names) {
    algorithms = Stream.of(names).map(REGISTRY.catalog()::algorithm).toList();
    return this;
  }

  Pack bins(int count) {
    goal = Goal.fixedBins(count);
    return by("optimal");
  }

  Pack stock(String table) {
    Optional<String> key = settings.forItems(List.of(), false).columns().key();
    stock = StockTable.read(source(table), settings.forStockTable(), key, false, notes::add).stock;
    goal = Goal.cheapestStock(false);
    return by("optimal");
  }

  Pack maxItems(long most) {
    maxItems = most;
    return this;
  }

  Pack maxKeys(int most) {
    maxKeys = most;
    return this;
  }

  Pack maxWait(long arrivals) {
    wait = OptionalLong.of(arrivals);
    return this;
  }

  Pack balanced() {
    balance = true;
    return this;
  }

  Pack page(Path file) {
    page = Optional.of(file);
    return this;
  }

  private PackRun run(Output output, Writer out) {
    PackRequest request =
        new PackRequest(
            source(input),
            settings.forItems(stock, goal.countsLargest()),
            goal,
            algorithms,
            new Limits(
                maxItems, maxKeys, Integer.MAX_VALUE, wait, Optional.empty(), Optional.empty(), 1),
            balance,
            output,
            page,
            Optional.empty());
    return new PackRun(request, REGISTRY, out, notes::add, SearchWatcher.UNWATCHED);
  }

  void print(Output output, Writer out) throws IOException {
    run(output, out).pack(() -> {});
  }

  String print(Output output) throws IOException {
    StringWriter out = new StringWriter();
    print(output, out);
    return out.toString();
  }

  String csv() throws IOException {
    return print(Output.CSV);
  }

  JsonNode summary() throws IOException {
    return Json.MAPPER.readTree(print(Output.SUMMARY));
  }

  /** Some values of the summary, with spaces between them. */
  String totals(String... names) throws IOException {
    JsonNode summary = summary();
    return Stream.of(names).map(name -> summary.path(name).asText()).collect(joining(" "));
  }

  String comparison(boolean asJson) throws IOException {
    StringWriter out = new StringWriter();
    assertTrue(run(Output.SUMMARY, out).compare(asJson));
    return out.toString();
  }

  void fails(String phrase) {
    assertSays(assertThrows(InputException.class, this::csv).getMessage(), phrase);
  }

  public static void assertSays(Object text, String... phrases) {
    for (String phrase : phrases) {
      assertTrue(text.toString().contains(phrase), "no \"" + phrase + "\" in: " + text);
    }
  }
}

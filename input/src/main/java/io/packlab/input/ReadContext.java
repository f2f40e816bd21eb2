package io.packlab.input;

import io.packlab.input.ReadOptions.Columns;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** What every stage is given: the source, the user's options, and a place for notes. */
public final class ReadContext {
  private final Source source;
  private final ReadOptions options;
  private final Consumer<String> notes;
  private final Set<String> topics = new HashSet<>();

  public ReadContext(Source source, ReadOptions options, Consumer<String> notes) {
    this.source = source;
    this.options = options;
    this.notes = notes;
  }

  public Source source() {
    return source;
  }

  public ReadOptions options() {
    return options;
  }

  public Columns columns() {
    return options.columns();
  }

  public BinOptions bins() {
    return options.bins();
  }

  public String advice(String key, String value) {
    return options.advice(key, value);
  }

  /** Returns the same reading with no notes, for text that is read once more. */
  public ReadContext quiet() {
    return new ReadContext(source, options, note -> {});
  }

  /** Tells the user, unless this topic has had its note. That bounds the number of notes. */
  public void note(String topic, String remark) {
    if (topics.add(topic)) {
      notes.accept(source.name() + ": " + remark);
    }
  }

  public InputException fault(long line, String message) {
    return source.fault(line, message);
  }

  public InputException fault(String message) {
    return source.fault(message);
  }

  /** Refuses an option that this format has no use for, rather than ignore it. */
  public void refuse(String format, String key, Optional<?> value) {
    if (value.isPresent()) {
      throw fault(
          "is read as "
              + format
              + ", where "
              + advice(key, value.get().toString())
              + " has no meaning");
    }
  }
}

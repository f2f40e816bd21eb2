package io.packlab.input.rows;

import io.packlab.input.Messages;
import java.util.ArrayList;
import java.util.List;

/** The lines that are neither items nor the header. It names the first few, and counts the rest. */
public final class SkippedLines {
  private static final int MOST_NAMED = 8;

  private static final class Run {
    final long from;
    final String role;
    final String text;
    long to;

    Run(long line, String role, String text) {
      this.from = line;
      this.to = line;
      this.role = role;
      this.text = text;
    }
  }

  private final List<Run> runs = new ArrayList<>();
  private long unnamed;
  private boolean any;

  /** The role completes "it is ...". */
  void add(long line, String role, String text) {
    any = true;
    Run last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
    if (last != null && last.to + 1 == line && last.role.equals(role)) {
      last.to = line;
    } else if (runs.size() < MOST_NAMED) {
      runs.add(new Run(line, role, text));
    } else {
      unnamed++;
    }
  }

  boolean isEmpty() {
    return !any;
  }

  /** Names the lines that have not been named yet, or returns "" if there are none. */
  public String drain() {
    List<String> parts = new ArrayList<>();
    for (Run run : runs) {
      parts.add(
          (run.from == run.to ? "line " + run.from : "lines " + run.from + " to " + run.to)
              + " ("
              + run.role
              + (run.from == run.to ? ": " : ", from ")
              + Messages.quote(run.text)
              + ")");
    }
    if (unnamed > 0) {
      parts.add("and " + Messages.count(unnamed, "more line"));
    }
    runs.clear();
    unnamed = 0;
    return parts.isEmpty() ? "" : "passed over " + String.join(", ", parts);
  }
}

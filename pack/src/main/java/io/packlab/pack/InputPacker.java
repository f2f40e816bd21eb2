package io.packlab.pack;

import io.packlab.api.Algorithm;
import io.packlab.input.items.SizeStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Packs an input as it comes, or holds it first if the job cannot do otherwise. */
public final class InputPacker {
  private final SizeStream input;
  private final PackJob usual;
  private final Optional<PackJob> fallback;
  private final Consumer<Algorithm> onChoice;
  private PackJob job;
  private boolean chosen;
  private @Nullable StreamPacker stream;
  private @Nullable HeldPacker held;

  /**
   * @param fallback if the job is the default, what takes its place where that needs fewer bins
   * @param onChoice is told once which of those two it is
   */
  public InputPacker(
      SizeStream input, PackJob job, Optional<Algorithm> fallback, Consumer<Algorithm> onChoice) {
    this.input = input;
    this.usual = job;
    this.job = job;
    this.fallback = fallback.map(plain -> new PackJob(plain, job.terms()));
    this.onChoice = onChoice;
  }

  public PackTotals pack(List<PlacementListener> listeners, SearchWatcher search)
      throws IOException {
    if (job.holdsInput(!listeners.isEmpty())) {
      held = new HeldPacker(input, job.terms(), listeners, search);
      PackTotals totals = held.pack(this::jobFor);
      totals.searched |= job.searches() && job.terms().bins() == 0;
      if (input.hasStock() && totals.instances == 0) {
        totals.shoppingList(List.of());
      }
      return totals;
    }
    if (fallback.isPresent()) {
      choose(DefaultChoice.between(usual, fallback.get(), input));
    }
    stream = new StreamPacker(job, listeners, search);
    return stream.pack(input);
  }

  /** Whether some row has got its bin. */
  public boolean hasPlaced() {
    return (stream != null && stream.hasPlaced()) || (held != null && held.hasPlaced());
  }

  /** Lets the bins go whose time is up, and returns how long it is until the next one's is. */
  public Optional<Duration> expire() {
    return stream == null ? Optional.empty() : stream.expire();
  }

  /** The first instance chooses for all. */
  private PackJob jobFor(HeldInstance instance) {
    if (fallback.isPresent() && !chosen) {
      choose(DefaultChoice.between(usual, fallback.get(), instance));
    }
    return job;
  }

  private void choose(PackJob better) {
    job = better;
    chosen = true;
    onChoice.accept(better.algorithm());
  }
}

import io.micrometer.core.instrument.*;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.packlab.api.*;

/** Binds a batcher's counters to Micrometer. */
public class Metered {
  static void bind(Batcher<?, ?> batcher, MeterRegistry registry) {
    registry.gauge("batcher.held", batcher, b -> b.stats().held());
    registry.gauge("batcher.in.flight", batcher, b -> b.stats().inFlight());
    registry.gauge("batcher.fill", batcher, b -> b.stats().meanFill());
    FunctionCounter.builder("batcher.retries", batcher, b -> b.stats().retries()).register(registry);
    FunctionCounter.builder("batcher.failures", batcher, b -> b.stats().failures()).register(registry);
    for (CloseReason reason : CloseReason.values()) {
      FunctionCounter.builder("batcher.batches", batcher, b -> b.stats().closedBy().get(reason))
          .tag("reason", reason.name())
          .register(registry);
    }
  }

  public static void main(String[] args) throws Exception {
    MeterRegistry registry = new SimpleMeterRegistry();
    Packer<String> packer = Packer.of(Algorithm.named("next-fit"), 10, String::length);
    try (var batcher = Batcher.of(packer, batch -> "sent").start()) {
      bind(batcher, registry);
      batcher.add("hello");
      batcher.flushAsync().get();
      System.out.println(registry.get("batcher.fill").gauge().value());
    }
  }
}

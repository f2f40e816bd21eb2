import io.packlab.api.*;
import java.util.*;

/** A plugin that holds items back, and fills each bin with the largest that fit. */
public final class LargestFirst implements HoldingStrategy {
  public String name() { return "largest-first"; }

  public Holder start(Buffer buffer, Settings settings) {
    List<Long> held = new ArrayList<>();
    return new Holder() {
      public void arrive(long item, long size) {
        held.add(item);
        while (buffer.overLimit()) send();
      }

      public void finish() {
        while (!held.isEmpty()) send();
      }

      private void send() {
        held.sort(Comparator.comparingLong(item -> -buffer.size(item)));
        List<Long> bin = new ArrayList<>();
        long gap = buffer.capacity();
        for (long item : held) {
          if (buffer.size(item) <= gap && bin.size() < buffer.maxItems()) {
            gap -= buffer.size(item);
            bin.add(item);
          }
        }
        held.removeAll(bin);
        buffer.send(bin.stream().mapToLong(item -> item).toArray());
      }
    };
  }
}

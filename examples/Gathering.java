import io.packlab.api.*;
import java.util.*;
import java.util.stream.*;

/** A packer as a step of a stream. It needs JDK 24. */
public class Gathering {
  static <T> Gatherer<T, ?, Bin<T>> packing(Packer<T> packer) {
    class State {
      final Queue<Bin<T>> closed = new ArrayDeque<>();
      final Packer.Sink<T> sink = packer.into(closed::add);

      boolean pushTo(Gatherer.Downstream<? super Bin<T>> downstream) {
        while (!closed.isEmpty()) {
          if (!downstream.push(closed.remove())) return false;
        }
        return true;
      }
    }
    return Gatherer.<T, State, Bin<T>>ofSequential(
        State::new,
        (state, item, downstream) -> { state.sink.add(item); return state.pushTo(downstream); },
        (state, downstream) -> { state.sink.close(); state.pushTo(downstream); });
  }

  public static void main(String[] args) {
    Packer<Integer> packer = Packer.of(Algorithm.named("bounded-best-fit"), 10, size -> size);
    System.out.println(Stream.of(6, 7, 4).gather(packing(packer)).map(Bin::items).toList());
  }
}

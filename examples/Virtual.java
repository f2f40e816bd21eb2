import io.packlab.api.*;

/** Gives each call of the handler a virtual thread. It needs JDK 21. */
public class Virtual {
  public static void main(String[] args) throws Exception {
    Packer<String> packer = Packer.of(Algorithm.named("next-fit"), 100, String::length).maxItems(1);
    try (var batcher =
        Batcher.of(packer, batch -> Thread.currentThread().isVirtual())
            .executor(Thread::startVirtualThread)
            .threads(1000)
            .start()) {
      System.out.println(batcher.add("hello").get());
    }
  }
}

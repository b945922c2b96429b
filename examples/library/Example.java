import dev.tricolor.concurrent.Heap;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.HeapListener;

public class Example {
  public static void main(String[] arguments) {
    HeapListener printer =
        new HeapListener() {
          @Override
          public void onCycle(CycleReport cycle) {
            System.out.println(cycle.sizes().liveObjects() + " objects are live");
          }
        };
    HeapConfig config = HeapConfig.builder().markers(2).verify(true).listener(printer).build();

    try (Heap heap = Heap.open(config);
        Mutator mutator = heap.attach()) {
      int list = mutator.push(1);
      int node = mutator.push(1);
      for (int i = 0; i < 1000; i++) {
        mutator.allocate(node, 1, 8); // one reference, and 8 bytes of payload
        mutator.store(node, 0, list);
        mutator.move(list, node);
      }
      mutator.collect(); // 1001: the list, and the object that holds the globals

      mutator.storeNull(list, 0);
      mutator.collect(); // 2
    }
  }
}

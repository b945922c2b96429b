package dev.tricolor.concurrent;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.concurrent.event.PauseKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Opens heaps for tests, and remembers their cycles. */
final class Heaps implements HeapListener {
  private final Set<PauseKind> pauseKinds = new HashSet<>();
  private final List<CycleReport> cycles = new ArrayList<>();

  Heap open(HeapConfig.Builder config) {
    return Heap.open(config.listener(this).build());
  }

  static HeapConfig.Builder verified() {
    return HeapConfig.builder().verify(true);
  }

  @Override
  public synchronized void onCycle(CycleReport cycle) {
    cycles.add(cycle);
  }

  @Override
  public synchronized void onPause(
      PauseKind kind, long start, long nanos, long safepointNanos, int slowestMutator) {
    pauseKinds.add(kind);
  }

  synchronized Set<PauseKind> pauseKinds() {
    return Set.copyOf(pauseKinds);
  }

  synchronized List<CycleReport> cycles() {
    return List.copyOf(cycles);
  }

  synchronized int cycleCount() {
    return cycles.size();
  }

  /** Collects, and counts the live objects but the one that holds the globals. */
  long liveObjects(Mutator m) {
    m.collect();
    return cycles().getLast().sizes().liveObjects() - 1;
  }

  /** Puts a list into a slot, and uses the slot above it. */
  static void list(Mutator m, int slot, int nodes, int payloadBytes) {
    m.clear(slot);
    for (int i = 0; i < nodes; i++) {
      m.allocate(slot + 1, 1, payloadBytes);
      m.store(slot + 1, 0, slot);
      m.move(slot, slot + 1);
    }
    m.clear(slot + 1);
  }

  /** Runs a body as several mutators at once, and waits for them all. */
  static void onMutators(Heap heap, int count, Consumer<Mutator> body) {
    Stream.generate(
            () ->
                CompletableFuture.runAsync(
                    () -> {
                      try (Mutator m = heap.attach()) {
                        body.accept(m);
                      }
                    },
                    task -> Thread.ofPlatform().daemon().start(task)))
        .limit(count)
        .toList()
        .forEach(CompletableFuture::join);
  }
}

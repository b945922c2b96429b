package dev.tricolor.lab.correctness.stress;

import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.lab.correctness.stress.Event.Action;
import dev.tricolor.lab.door.Labels;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The recent past of every mutator. Each writes to a ring of its own, in the clock's order, because
 * a shared counter would put a fence into every operation.
 */
final class Journal {
  private static final int RING_ENTRIES = 1 << 13;
  private static final int MOST_TOLD = 12;

  private final Map<Integer, Ring> rings = new ConcurrentHashMap<>();

  /** An event before it is put into words. Its holder is null if it used no field. */
  record Entry(
      long nanos,
      long cycle,
      boolean marking,
      int mutator,
      boolean scanned,
      Action action,
      int object,
      int holder,
      int field,
      Color holderColor) {}

  /** One thread at a time has a mutator's number, and so its ring. */
  static final class Ring {
    private final @Nullable Entry[] entries = new Entry[RING_ENTRIES];
    private long count;

    void add(Entry entry) {
      entries[(int) (count++ % RING_ENTRIES)] = entry;
    }

    private Stream<Entry> oldestFirst() {
      return LongStream.range(Math.max(0, count - RING_ENTRIES), count)
          .mapToObj(i -> Objects.requireNonNull(entries[(int) (i % RING_ENTRIES)]));
    }
  }

  Ring ringOf(int mutator) {
    return rings.computeIfAbsent(mutator, first -> new Ring());
  }

  /** What last happened to an object, oldest first. The world must be stopped. */
  List<Event> historyOf(long object, int globals, boolean exactColors) {
    List<Entry> entries =
        rings.values().stream()
            .flatMap(Ring::oldestFirst)
            .filter(entry -> entry.object == (int) object)
            .sorted(Comparator.comparingLong(Entry::nanos))
            .toList();
    // Anything before the last allocation happened to an earlier object at the same address.
    int birth = entries.stream().map(Entry::action).toList().lastIndexOf(Action.ALLOCATE);
    return entries.stream()
        .skip(Math.max(0, Math.max(birth, entries.size() - MOST_TOLD)))
        .map(entry -> describe(entry, globals, exactColors))
        .toList();
  }

  private static Event describe(Entry entry, int globals, boolean exactColors) {
    String color =
        exactColors || entry.holderColor == Color.WHITE ? Labels.of(entry.holderColor) : "marked";
    return new Event(
        entry.cycle,
        entry.marking,
        entry.mutator,
        entry.scanned,
        entry.action,
        entry.holder == Layout.NULL
            ? null
            : Event.Holder.of(entry.holder, entry.holder == globals, entry.field, color));
  }
}

package dev.tricolor.lab.correctness.stress.history;

import dev.tricolor.core.verify.Violation;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The recent past of every mutator. Each writes to a ring of its own, in the clock's order, because
 * a shared counter would put a fence into every operation.
 */
public final class Journal {
  private static final int RING_ENTRIES = 1 << 13;
  private static final int MOST_TOLD = 12;

  private final Map<Integer, Ring> rings = new ConcurrentHashMap<>();

  /** An object as it was seen once: where it was, and the id in its stamp, or 0 if it has none. */
  public record Sighting(int reference, int id) {
    public String name() {
      return id == 0 ? Violation.name(Integer.toUnsignedLong(reference)) : Stamps.name(id);
    }
  }

  /** An event before it is put into words. Its holder is null if it used no field. */
  public record Entry(
      long nanos,
      long cycle,
      boolean marking,
      int mutator,
      boolean scanned,
      Event.Action action,
      Sighting object,
      @Nullable Sighting holder,
      int field,
      String holderColor) {}

  /** One thread at a time has a mutator's number, and so its ring. */
  public static final class Ring {
    private final @Nullable Entry[] entries = new Entry[RING_ENTRIES];
    private int next;

    public void add(Entry entry) {
      entries[next] = entry;
      next = (next + 1) % RING_ENTRIES;
    }

    private Stream<Entry> oldestFirst() {
      return IntStream.range(next, next + RING_ENTRIES)
          .mapToObj(i -> entries[i % RING_ENTRIES])
          .filter(Objects::nonNull);
    }
  }

  public Ring ringOf(int mutator) {
    return rings.computeIfAbsent(mutator, first -> new Ring());
  }

  /**
   * What last happened to an object, oldest first. The world must be stopped.
   *
   * @param firstCycle before which an address may have been another object's, with no birth to say
   *     so
   */
  public List<Event> historyOf(Sighting object, int globals, long firstCycle) {
    List<Entry> entries =
        rings.values().stream()
            .flatMap(Ring::oldestFirst)
            .filter(
                entry ->
                    object.id != 0
                        ? entry.object.id == object.id
                        : entry.object.reference == object.reference && entry.cycle >= firstCycle)
            .sorted(Comparator.comparingLong(Entry::nanos))
            .toList();
    // Anything before the last allocation happened to an earlier object at the same address.
    int birth = entries.stream().map(Entry::action).toList().lastIndexOf(Event.Action.ALLOCATE);
    return entries.stream()
        .skip(Math.max(0, Math.max(birth, entries.size() - MOST_TOLD)))
        .map(entry -> describe(entry, globals))
        .toList();
  }

  private static Event describe(Entry entry, int globals) {
    Sighting holder = entry.holder;
    return new Event(
        entry.cycle,
        entry.marking,
        entry.mutator,
        entry.scanned,
        entry.action,
        holder == null
            ? null
            : new Event.Holder(
                holder.reference == globals ? Event.Holder.GLOBALS : holder.name(),
                entry.field,
                entry.holderColor));
  }
}

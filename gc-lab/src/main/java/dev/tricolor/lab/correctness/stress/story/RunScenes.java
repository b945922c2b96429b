package dev.tricolor.lab.correctness.stress.story;

import dev.tricolor.lab.correctness.model.Scene;
import dev.tricolor.lab.correctness.stress.story.HeapSnapshot.Link;
import dev.tricolor.lab.correctness.stress.story.HeapSnapshot.Seen;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.door.Onlooker;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The pictures of a recorded run, in order. Each object has the same fields in all of them. */
final class RunScenes {
  /** Of an object with more fields, or a deeper stack, only those that are ever used are shown. */
  private static final int MOST_SHOWN = 8;

  /** Said of a field that holds an old address. */
  private static final String STALE = "stale";

  private final ObjectNames names;
  private final boolean showsMemory;
  private final Map<Integer, SortedSet<Integer>> usedFields = new HashMap<>();
  private final Map<String, SortedSet<Integer>> usedSlots = new HashMap<>();
  private Set<Integer> lastLive = Set.of();

  RunScenes(List<Moment> moments, ObjectNames names) {
    this.names = names;
    this.showsMemory = objectsIn(moments).anyMatch(object -> object.left() != 0);
    for (Moment moment : moments) {
      moment
          .heap()
          .objects()
          .forEach((id, object) -> used(usedFields, id).addAll(object.fields().keySet()));
      moment
          .heap()
          .stacks()
          .forEach(stack -> used(usedSlots, stack.owner()).addAll(stack.slots().keySet()));
    }
  }

  static String caveats(List<Moment> moments, CollectorFacts collector) {
    boolean hasOneMark =
        objectsIn(moments).anyMatch(object -> object.color().equals(HeapSnapshot.MARKED));
    return (collector.copies() ? " Copying needs no mark, so it leaves objects white." : "")
        + (hasOneMark
            ? " An object is marked as soon as it is found, so it may not be scanned yet."
            : "");
  }

  /** {@code completed} is the number of the last cycle that has ended. */
  Scene of(HeapSnapshot heap, long completed, Map<Integer, String> notes) {
    SortedSet<Integer> shown = new TreeSet<>(heap.objects().keySet());
    // What has been freed is shown once more.
    shown.addAll(lastLive);
    shown.addAll(notes.keySet());
    lastLive = heap.objects().keySet();
    return new Scene(
        shown.stream().map(id -> node(id, heap.get(id), notes.get(id))).toList(),
        heap.stacks().stream().map(this::stack).toList(),
        List.of(),
        new Scene.Observed(
            status(heap, completed), heap.isMarking(), showsMemory ? memory(heap) : List.of()));
  }

  private static Stream<Seen> objectsIn(List<Moment> moments) {
    return moments.stream().flatMap(moment -> moment.heap().objects().values().stream());
  }

  private Scene.Node node(int id, @Nullable Seen object, @Nullable String note) {
    if (object == null) {
      return new Scene.Node(
          names.of(id), HeapSnapshot.WHITE, List.of(), Objects.requireNonNullElse(note, "freed"));
    }
    SortedSet<Integer> used = used(usedFields, id);
    List<Integer> shown = id == HeapSnapshot.GLOBALS ? shown(used) : shown(object.width(), used);
    List<String> remarks = shown.stream().map(field -> remark(object.fields().get(field))).toList();
    return new Scene.Node(
        names.of(id),
        object.color(),
        targets(shown, object.fields()),
        note,
        object.remark().isEmpty() ? null : object.remark(),
        remarks.stream().allMatch(String::isEmpty) ? null : remarks,
        numbers(shown));
  }

  private static String remark(@Nullable Link link) {
    if (link == null) {
      return "";
    }
    if (!link.isBehind() || link.remark().contains(STALE)) {
      return link.remark();
    }
    return link.remark().isEmpty() ? STALE : link.remark() + ", " + STALE;
  }

  private Scene.Stack stack(HeapSnapshot.Stack stack) {
    List<Integer> shown = shown(used(usedSlots, stack.owner()));
    return new Scene.Stack(
        stack.owner(),
        stack.isScanned(),
        targets(shown, stack.slots()),
        List.of(),
        null,
        numbers(shown));
  }

  private List<@Nullable String> targets(List<Integer> shown, Map<Integer, Link> links) {
    List<@Nullable String> targets = new ArrayList<>();
    for (int index : shown) {
      Link link = links.get(index);
      targets.add(link == null ? null : names.of(link.target()));
    }
    return targets;
  }

  private static @Nullable List<Integer> numbers(List<Integer> shown) {
    return shown.isEmpty() || shown.getLast() == shown.size() - 1 ? null : shown;
  }

  private static List<String> status(HeapSnapshot heap, long completed) {
    List<String> status = new ArrayList<>();
    if (heap.started() == completed) {
      status.add(completed == 0 ? "no cycle yet" : "after cycle " + completed);
    } else {
      status.add("cycle " + heap.started() + (heap.isTracing() ? ", tracing" : ", reclaiming"));
    }
    status.add(heap.isStopped() ? "the world is stopped" : "mutators may run");
    if (heap.isMarking()) {
      status.add("the marking barrier is on");
    }
    return status;
  }

  private List<Scene.Cell> memory(HeapSnapshot heap) {
    Set<Integer> awaited =
        heap.links().filter(Link::isBehind).map(Link::target).collect(Collectors.toSet());
    SortedMap<Integer, Scene.Cell> cells = new TreeMap<>(Integer::compareUnsigned);
    for (Seen object : heap.objects().values()) {
      if (object.id() != HeapSnapshot.GLOBALS) {
        cells.put(object.address(), cell(object.address(), object, null));
      }
      if (object.isForwarded() || (object.left() != 0 && awaited.contains(object.id()))) {
        cells.putIfAbsent(
            object.left(), cell(object.left(), object, HeapSnapshot.address(object.address())));
      }
    }
    return List.copyOf(cells.values());
  }

  private Scene.Cell cell(int address, Seen object, @Nullable String movedTo) {
    return new Scene.Cell(
        Onlooker.spanOf(address), HeapSnapshot.address(address), names.of(object.id()), movedTo);
  }

  private static List<Integer> shown(SortedSet<Integer> used) {
    return shown(used.isEmpty() ? 0 : used.last() + 1, used);
  }

  private static List<Integer> shown(int count, SortedSet<Integer> used) {
    return count <= MOST_SHOWN ? IntStream.range(0, count).boxed().toList() : List.copyOf(used);
  }

  private static <K> SortedSet<Integer> used(Map<K, SortedSet<Integer>> all, K key) {
    return all.computeIfAbsent(key, first -> new TreeSet<>());
  }
}

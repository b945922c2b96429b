package dev.tricolor.lab.correctness.stress.story;

import dev.tricolor.lab.correctness.stress.story.HeapSnapshot.Link;
import dev.tricolor.lab.correctness.stress.story.HeapSnapshot.Seen;
import dev.tricolor.lab.result.Quantities;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How two snapshots differ, in sentences. Nothing is said that the two do not show. */
record HeapChanges(HeapSnapshot before, HeapSnapshot after, ObjectNames names) {
  private static final Pattern NUMBERED = Pattern.compile("([a-z]+) (-?\\d+)");

  /** An object that both snapshots have. */
  private record Change(Seen from, Seen to) {
    boolean hasMoved() {
      return from.address() != to.address();
    }

    boolean turns(String color) {
      return to.color().equals(color) && !from.color().equals(color);
    }
  }

  /** A field or a slot that is not null in one of them. */
  private record Place(String name, @Nullable Link from, @Nullable Link to) {
    boolean keepsTarget() {
      return from != null && to != null && from.target() == to.target();
    }
  }

  List<String> scans() {
    List<String> owners =
        after.stacks().stream()
            .filter(stack -> stack.isScanned() && !before.stackOf(stack.owner()).isScanned())
            .map(HeapSnapshot.Stack::owner)
            .toList();
    if (owners.isEmpty()) {
      return List.of();
    }
    return List.of(
        (owners.size() == 1 ? "The stack of %s is scanned." : "The stacks of %s are scanned.")
            .replace("%s", ObjectNames.listed(owners)));
  }

  /** Of mutators that took references with them. */
  List<String> departures() {
    return before.stacks().stream()
        .filter(
            stack ->
                !stack.slots().isEmpty()
                    && after.stacks().stream()
                        .noneMatch(other -> other.owner().equals(stack.owner())))
        .map(stack -> "The stack of " + stack.owner() + ", which has ended, is gone.")
        .toList();
  }

  List<String> shadings() {
    List<String> told = new ArrayList<>();
    tell(told, change -> change.turns(HeapSnapshot.BLACK), "turns", "turn", " black.");
    tell(
        told,
        change -> change.turns(HeapSnapshot.GRAY) && change.from.isWhite(),
        "turns",
        "turn",
        " gray.");
    tell(
        told,
        change -> change.turns(HeapSnapshot.GRAY) && !change.from.isWhite(),
        "turns",
        "turn",
        " gray again.");
    tell(told, change -> change.turns(HeapSnapshot.MARKED), "is", "are", " marked.");
    return told;
  }

  List<String> whitenings() {
    List<String> told = new ArrayList<>();
    tell(
        told,
        change -> change.turns(HeapSnapshot.WHITE) && !change.hasMoved(),
        "is",
        "are",
        " white again.");
    return told;
  }

  /** Whether an object has turned black, and still holds a white one that its scan will find. */
  boolean endsInMidScan() {
    return changes()
        .filter(change -> change.turns(HeapSnapshot.BLACK))
        .flatMap(change -> change.to.fields().values().stream())
        .map(link -> after.get(link.target()))
        .anyMatch(target -> target != null && target.isWhite());
  }

  List<Integer> moved() {
    return ids(Change::hasMoved);
  }

  private boolean hasMoved(int id) {
    return before.get(id) != null
        && after.get(id) != null
        && before.addressOf(id) != after.addressOf(id);
  }

  List<String> moves() {
    List<Change> moved = changes().filter(Change::hasMoved).toList();
    List<String> told = new ArrayList<>(moved.stream().map(this::move).toList());
    List<Integer> forwarded = ids(change -> change.hasMoved() && change.to.isForwarded());
    if (!forwarded.isEmpty()) {
      String who =
          forwarded.size() < moved.size()
              ? names.with(forwarded, "leaves", "each leave")
              : moved.size() == 1 ? "It leaves" : "Each leaves";
      told.add(who + " a forwarding address in its old header.");
    }
    if (after.links().anyMatch(link -> link.isLookedUp() && hasMoved(link.target()))) {
      told.add("The forwarding address is kept outside the object.");
    }
    told.addAll(remarks(Change::hasMoved));
    return told;
  }

  /** On the objects that stayed where they were. */
  List<String> remarks() {
    return remarks(change -> !change.hasMoved());
  }

  /** What has become of the references, but for which objects they lead to. */
  List<String> rewrites() {
    return ofPlaces(
        place ->
            Stream.of(rewrite(place), remark(place))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", and ")));
  }

  /** The same after a plain store, whose new bits need no explaining. */
  List<String> fieldRemarks() {
    return ofPlaces(HeapChanges::remark);
  }

  private List<String> ofPlaces(Function<Place, String> predicates) {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    places()
        .forEach(
            place ->
                groups
                    .computeIfAbsent(predicates.apply(place), first -> new ArrayList<>())
                    .add(place.name));
    groups.remove("");
    List<String> told = new ArrayList<>();
    groups.forEach(
        (predicate, places) ->
            told.add(
                ObjectNames.listed(places)
                    + (places.size() == 1 ? " is " : " are ")
                    + predicate
                    + "."));
    return told;
  }

  /** The fields that lead to other objects than before. */
  List<String> stores() {
    return fields()
        .filter(place -> !place.keepsTarget())
        .map(
            place ->
                place.name
                    + " now holds "
                    + (place.to == null ? "null" : names.of(place.to.target()))
                    + ".")
        .toList();
  }

  List<String> births() {
    List<String> told = new ArrayList<>();
    for (Seen object : after.objects().values()) {
      List<String> traits = new ArrayList<>(parts(object.remark()));
      if (after.isTracing() || !object.isWhite()) {
        traits.addFirst(object.color());
      }
      if (before.get(object.id()) == null && !traits.isEmpty()) {
        told.add(names.of(object.id()) + " starts out: " + String.join(", ", traits) + ".");
      }
    }
    return told;
  }

  List<Integer> freed() {
    return before.objects().keySet().stream().filter(id -> after.get(id) == null).toList();
  }

  List<String> frees() {
    List<String> told = new ArrayList<>();
    if (!freed().isEmpty()) {
      told.add(names.with(freed(), "is", "are") + " freed.");
    }
    List<Integer> gone = ids(change -> change.from.isForwarded() && !change.to.isForwarded());
    if (!gone.isEmpty()) {
      told.add("What " + names.all(gone) + " left behind is gone.");
    }
    return told;
  }

  private String move(Change change) {
    return Quantities.format(
        "%s moves from %s to %s.",
        names.of(change.to.id()),
        HeapSnapshot.address(change.from.address()),
        HeapSnapshot.address(change.to.address()));
  }

  /** As what follows "is", or nothing. */
  private String rewrite(Place place) {
    Link from = place.from;
    Link to = place.to;
    if (from == null || to == null || !place.keepsTarget()) {
      return "";
    }
    if (to.isBehind()) {
      return from.isBehind() ? "" : "left with the old address of " + names.of(to.target());
    }
    if (from.bits() == to.bits()) {
      return "";
    }
    if (from.isLookedUp()) {
      return "healed to the new address of " + names.of(to.target());
    }
    return from.isBehind() || hasMoved(to.target()) ? "updated" : "healed";
  }

  private static String remark(Place place) {
    return place.to == null
        ? ""
        : predicate(place.from == null ? "" : place.from.remark(), place.to.remark());
  }

  private List<String> remarks(Predicate<Change> which) {
    Map<List<String>, List<Integer>> groups = new LinkedHashMap<>();
    for (Change change : changes().filter(which).toList()) {
      List<String> gone = without(change.from.remark(), change.to.remark());
      List<String> come = without(change.to.remark(), change.from.remark());
      if (!gone.isEmpty() || !come.isEmpty()) {
        groups
            .computeIfAbsent(
                List.of(String.join(", ", gone), String.join(", ", come)),
                first -> new ArrayList<>())
            .add(change.to.id());
      }
    }
    List<String> told = new ArrayList<>();
    groups.forEach((remarks, ids) -> told.add(remark(ids, remarks.getFirst(), remarks.getLast())));
    return told;
  }

  private String remark(List<Integer> ids, String gone, String come) {
    Matcher from = NUMBERED.matcher(gone);
    Matcher to = NUMBERED.matcher(come);
    if (from.matches() && to.matches() && from.group(1).equals(to.group(1))) {
      return Quantities.format(
          "The %s of %s %s from %s to %s.",
          to.group(1),
          names.all(ids),
          Long.parseLong(to.group(2)) > Long.parseLong(from.group(2)) ? "rises" : "falls",
          from.group(2),
          to.group(2));
    }
    return names.with(ids, "is", "are") + " " + predicate(gone, come) + ".";
  }

  /** As what follows "is", or nothing. */
  private static String predicate(String from, String to) {
    if (from.equals(to)) {
      return "";
    }
    List<String> gone = without(from, to);
    List<String> come = without(to, from);
    if (come.isEmpty()) {
      return gone.isEmpty() ? "" : "no longer " + String.join(" or ", gone);
    }
    return "now "
        + ObjectNames.listed(come)
        + (gone.isEmpty() ? "" : " (before: " + String.join(", ", gone) + ")");
  }

  private static List<String> without(String remark, String other) {
    return parts(remark).stream().filter(part -> !parts(other).contains(part)).toList();
  }

  private static List<String> parts(String remark) {
    return remark.isEmpty() ? List.of() : List.of(remark.split(", ", -1));
  }

  private List<Place> places() {
    Stream<Place> slots =
        after.stacks().stream()
            .flatMap(
                stack ->
                    places(
                        before.stackOf(stack.owner()).slots(),
                        stack.slots(),
                        slot -> slotName(stack, slot)));
    return Stream.concat(slots, fields()).toList();
  }

  private String slotName(HeapSnapshot.Stack stack, int slot) {
    return "slot " + slot + (after.stacks().size() == 1 ? "" : " of " + stack.owner());
  }

  private Stream<Place> fields() {
    return changes()
        .flatMap(
            change ->
                places(
                    change.from.fields(),
                    change.to.fields(),
                    field -> names.of(change.to.id()) + "[" + field + "]"));
  }

  private static Stream<Place> places(
      Map<Integer, Link> from, Map<Integer, Link> to, IntFunction<String> name) {
    return Stream.concat(from.keySet().stream(), to.keySet().stream())
        .distinct()
        .sorted()
        .map(index -> new Place(name.apply(index), from.get(index), to.get(index)));
  }

  private void tell(
      List<String> told, Predicate<Change> which, String singular, String plural, String rest) {
    List<Integer> ids = ids(which);
    if (!ids.isEmpty()) {
      told.add(names.with(ids, singular, plural) + rest);
    }
  }

  private List<Integer> ids(Predicate<Change> which) {
    return changes().filter(which).map(change -> change.to.id()).toList();
  }

  private Stream<Change> changes() {
    return before.objects().values().stream()
        .filter(object -> after.get(object.id()) != null)
        .map(object -> new Change(object, Objects.requireNonNull(after.get(object.id()))));
  }
}

package dev.tricolor.lab.correctness.explain;

import static dev.tricolor.core.barrier.BuiltInBarrier.DIJKSTRA;
import static dev.tricolor.core.barrier.BuiltInBarrier.HYBRID;
import static dev.tricolor.core.barrier.BuiltInBarrier.NONE;
import static dev.tricolor.core.barrier.BuiltInBarrier.YUASA;
import static dev.tricolor.core.barrier.StackPolicy.ONCE;
import static dev.tricolor.core.barrier.StackPolicy.RESCAN;
import static dev.tricolor.core.barrier.StackPolicy.SNAPSHOT;

import dev.tricolor.lab.door.Labels;
import java.util.List;

/** The built-in lessons, in the order in which a newcomer should meet them. */
public enum BuiltInExample {
  UNREACHABLE_CYCLE("Marking finds what is reachable, so even a cycle is freed."),
  SHARED_CHILD("An object with two parents is scanned only once."),
  LOST_OBJECT("Without a barrier, a running program can hide a live object from the marker."),
  DIJKSTRA_RESCAN("Dijkstra's barrier needs the stacks scanned again at the end."),
  YUASA_SNAPSHOT("Yuasa's barrier needs every stack scanned at the start."),
  TWO_HALVES("The hybrid barrier needs neither, because each half covers the other's gap."),
  FLOATING_GARBAGE("What dies during marking may survive until the next cycle."),
  STEALING("A marker with no work steals from another's deque.");

  private final String moral;

  BuiltInExample(String moral) {
    this.moral = moral;
  }

  String moral() {
    return moral;
  }

  List<Demonstration> demonstrations() {
    return switch (this) {
      case UNREACHABLE_CYCLE ->
          List.of(
              Demonstration.quiet(
                  "An unreachable cycle",
                  "White is not reached yet, gray is waiting to be scanned, and black is taken by a"
                      + " marker. D and E point to each other, but nothing leads to them.",
                  MoveScript.undisturbed("roots A\nA -> B -> C\nD <-> E", 1)));
      case SHARED_CHILD ->
          List.of(
              Demonstration.quiet(
                  "A shared child",
                  "A and B both point to C. The second time that the marker finds C, it is no"
                      + " longer white, so it is left alone.",
                  MoveScript.undisturbed("roots A B\nA -> C\nB -> C", 1)));
      case LOST_OBJECT ->
          List.of(
              Demonstration.of(
                  "No barrier",
                  "The mutator moves C from gray B, where the marker will look, to black A, where"
                      + " it will not look again.",
                  MoveScript.moveWithinTheHeap(),
                  NONE,
                  ONCE));
      case DIJKSTRA_RESCAN -> dijkstra();
      case YUASA_SNAPSHOT -> yuasa();
      case TWO_HALVES -> twoHalves();
      case FLOATING_GARBAGE ->
          List.of(
              Demonstration.of(
                  "Floating garbage",
                  "The mutator cuts B off for good. The barrier cannot know that, and shades it.",
                  MoveScript.cutOffAChain(),
                  HYBRID,
                  ONCE));
      case STEALING ->
          List.of(
              Demonstration.quiet(
                  "Stealing",
                  "A marker takes the newest object in its own deque. With none, it steals the"
                      + " oldest in another's, which tends to have the most work behind it.",
                  MoveScript.undisturbed("roots A\nA -> B -> D\nA -> C -> E\nB -> F\nA -> G", 2)));
    };
  }

  /** Each graph once, with its moves: a demonstration under other rules only repeats them. */
  List<MoveScript> scripts() {
    List<Demonstration> all = demonstrations();
    return all.stream()
        .filter(one -> one.rules().equals(all.getFirst().rules()))
        .map(Demonstration::script)
        .toList();
  }

  private static List<Demonstration> dijkstra() {
    return List.of(
        Demonstration.of(
            "Dijkstra, no rescan",
            "Dijkstra's barrier shades what is stored. The mutator moves B from the heap onto a"
                + " stack that is already scanned, and all it stores is null.",
            MoveScript.moveOntoAScannedStack(),
            DIJKSTRA,
            ONCE),
        Demonstration.of(
            "Dijkstra with a rescan",
            "The same moves, but the last pause scans the stack again and finds B. The price is a"
                + " pause that grows with the stacks.",
            MoveScript.moveOntoAScannedStack(),
            DIJKSTRA,
            RESCAN));
  }

  private static List<Demonstration> yuasa() {
    return List.of(
        Demonstration.of(
            "Yuasa, no snapshot",
            "Yuasa's barrier shades what is overwritten. The mutator moves B from a stack that is"
                + " not scanned yet into black A, and all it overwrites is null.",
            MoveScript.moveOffAnUnscannedStack(),
            YUASA,
            ONCE),
        Demonstration.of(
            "Yuasa with a snapshot",
            "The same moves, but the first pause has scanned the stack and shaded B. The price is"
                + " a pause that grows with the stacks.",
            MoveScript.moveOffAnUnscannedStack(),
            YUASA,
            SNAPSHOT));
  }

  private static List<Demonstration> twoHalves() {
    return List.of(
        Demonstration.of(
            "Hybrid: shade the old",
            "B moves from the heap onto a scanned stack, which beats Dijkstra's barrier. The hybrid"
                + " shades the value that is overwritten, so no stack needs a second scan.",
            MoveScript.moveOntoAScannedStack(),
            HYBRID,
            ONCE),
        Demonstration.of(
            "Hybrid: shade the new",
            "B moves from an unscanned stack into a black object, which beats Yuasa's barrier. The"
                + " hybrid shades the value that is stored, so no stack is scanned in a pause.",
            MoveScript.moveOffAnUnscannedStack(),
            HYBRID,
            ONCE));
  }

  @Override
  public String toString() {
    return Labels.of(this);
  }
}

package dev.tricolor.lab.correctness.model;

import static dev.tricolor.lab.correctness.model.StateLayout.GLOBALS;
import static dev.tricolor.lab.correctness.model.StateLayout.NULL;

import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Puts one move into words, from the states before and after it. */
record Narrator(Machine machine, StoryNames storyNames, State before, State after) {
  String firstPause() {
    String opening = "Marking begins: the barrier is on, and the globals are gray.";
    int[] shaded = objects(object -> object != GLOBALS && after.color(object) == Color.GRAY);
    return machine.rules.stacks() == StackPolicy.SNAPSHOT
        ? opening + " The first pause also scans every stack" + shading(shaded)
        : opening;
  }

  /** {@code owner} is the marker in whose deque the move's object lay. */
  String tell(Move move, int marker, int owner) {
    String mutator = storyNames.mutator(move.mutator());
    return switch (move.kind()) {
      case BLACKEN -> storyNames.marker(marker) + blacken(move.object(), marker, owner);
      case SCAN -> storyNames.marker(marker) + scan(move.object());
      case SCAN_STACK ->
          "The collector stops "
              + lower(mutator)
              + (before.buffer(move.mutator()).isEmpty() ? "" : ", which drains its store buffer,")
              + " and scans its stack"
              + shading(objects(this::turned));
      case FINISH -> lastPause() + sweep();
      case LOAD ->
          "%s loads %s from %s into slot %s."
              .formatted(
                  mutator,
                  name(after.slot(move.mutator(), move.slot())),
                  storyNames.field(move.object(), move.field()),
                  move.slot());
      case NEXT_CYCLE -> "The next cycle begins, and what survived is white again. " + firstPause();
      case COPY ->
          "%s copies a range: it reads %s from %s, to store it into %s."
              .formatted(
                  mutator,
                  name(before.read(move.mutator(), move.source(), move.sourceField())),
                  storyNames.field(move.source(), move.sourceField()),
                  storyNames.field(move.object(), move.field()));
      case STORE, SWAP, COMPARE_AND_SET, CONTINUE -> call(move);
      case CLEAR ->
          "%s drops %s from slot %s, and a stack has no barrier."
              .formatted(mutator, name(before.slot(move.mutator(), move.slot())), move.slot());
      case ALLOCATE_BLACK, ALLOCATE_WHITE ->
          "%s allocates %s into slot %s; %s."
              .formatted(mutator, name(move.object()), move.slot(), birth(move));
      case DRAIN ->
          "%s's buffered store of %s reaches memory."
              .formatted(mutator, storyNames.store(before.buffer(move.mutator()).getFirst()));
    };
  }

  private String birth(Move move) {
    if (move.kind() == Move.Kind.ALLOCATE_WHITE) {
      return "it is born white";
    }
    return machine.rules.newborn() == Color.WHITE
        ? "it is born black, as objects may be late in marking"
        : "during marking, objects are born black";
  }

  private String blacken(int object, int marker, int owner) {
    String taking =
        marker == owner
            ? " takes " + name(object)
            : " has no work, so it steals %s, the oldest in %s's deque,"
                .formatted(name(object), lower(storyNames.marker(owner)));
    return taking
        + (machine.layout.fields(object) == 0
            ? " and turns it black; it has no fields to read."
            : " and turns it black, before reading its fields.");
  }

  private String scan(int object) {
    int found = before.found(object);
    if (found != NULL) {
      return shade(found);
    }
    int field = machine.layout.fields(object) - before.unread(object);
    int target = before.field(object, field);
    return " reads "
        + storyNames.field(object, field)
        + " and finds "
        + name(target)
        + (target == NULL ? "." : ", which is " + color(target) + ".");
  }

  private String call(Move move) {
    int point = machine.pointOf(before, move);
    Call call = machine.program.nextCall(point);
    Operation operation = machine.program.history(point).operation();
    String mutator = storyNames.mutator(move.mutator());
    if (call.kind() == Call.Kind.STORE) {
      FieldAccess access = call.access();
      return mutator + " stores " + storyNames.store(access) + store(move.mutator(), access);
    }
    if (call.kind() == Call.Kind.SWAP || call.kind() == Call.Kind.COMPARE_AND_SET) {
      return mutator + exchange(move.mutator(), call);
    }
    String subject =
        move.kind() == Move.Kind.CONTINUE
            ? mutator + "'s barrier"
            : mutator + " is about to " + intention(operation) + ", so its barrier";
    return subject + barrierCall(move.mutator(), call);
  }

  private String intention(Operation operation) {
    String store = storyNames.store(operation.access());
    return switch (operation.kind()) {
      case SWAP -> "swap " + store;
      case COMPARE_AND_SET ->
          "compare-and-set " + store + " if that holds " + name(operation.expected());
      default -> "store " + store;
    };
  }

  private String exchange(int mutator, Call call) {
    int found = before.read(mutator, call.object(), call.field());
    String store = storyNames.store(call.access());
    if (call.kind() == Call.Kind.SWAP) {
      return " swaps %s, and slot %s gets the old value, %s."
          .formatted(store, before.slotOf(mutator, call.value()), name(found));
    }
    return found == call.expected()
        ? "'s compare-and-set finds %s as expected, and stores %s.".formatted(name(found), store)
        : "'s compare-and-set of %s fails: it expects %s and finds %s, which slot %s gets."
            .formatted(
                store, name(call.expected()), name(found), before.slotOf(mutator, call.expected()));
  }

  private String store(int mutator, FieldAccess store) {
    if (machine.layout.bufferSize() == 0) {
      int old = before.field(store.holder(), store.field());
      return old == NULL ? "." : ", overwriting " + name(old) + ".";
    }
    List<FieldAccess> waiting = before.buffer(mutator);
    return ", but the store waits in its store buffer, where no other thread sees it"
        + (waiting.size() == machine.layout.bufferSize()
            ? " (and pushes the store of "
                + storyNames.store(waiting.getFirst())
                + " out to memory)."
            : ".");
  }

  private String barrierCall(int mutator, Call call) {
    int object = call.object();
    return switch (call.kind()) {
      case READ ->
          " reads %s and finds %s."
              .formatted(
                  storyNames.field(object, call.field()),
                  name(before.read(mutator, object, call.field())));
      case COLOR -> " asks for the colour of " + name(object) + ": " + color(object) + ".";
      case SHADE -> shade(object);
      case REGRAY ->
          turned(object)
              ? " turns " + name(object) + " from black back to gray."
              : " sees that "
                  + name(object)
                  + " is "
                  + color(object)
                  + ", so it does not re-gray it.";
      case STACK_SCANNED ->
          " asks whether its stack is scanned: "
              + (before.isStackScanned(mutator) ? "yes." : "no.");
      case FENCE -> " runs a fence, so every thread now sees its stores.";
      case STORE, SWAP, COMPARE_AND_SET ->
          throw new IllegalArgumentException("the write is not the barrier's call");
    };
  }

  private String shade(int object) {
    return turned(object)
        ? " shades " + name(object) + " gray."
        : " shades " + name(object) + ", which is " + color(object) + " already.";
  }

  private String shading(int[] shaded) {
    return shaded.length == 0
        ? ", finding nothing white."
        : ", shading " + storyNames.list(shaded) + " gray.";
  }

  private String lastPause() {
    if (machine.rules.stacks() != StackPolicy.RESCAN) {
      return "Nothing is gray, so marking ends.";
    }
    int[] marked = objects(this::turned);
    return "The last pause scans every stack again, marks "
        + (marked.length == 0 ? "nothing more" : storyNames.list(marked))
        + ", and ends marking.";
  }

  private String sweep() {
    int[] lost = after.lost();
    if (lost.length > 0) {
      return " %s is still white although %s, so the sweep frees it: %s lost."
          .formatted(name(firstHeld(lost)), holderOf(firstHeld(lost)), are(lost));
    }
    int[] freed = objects(after::isWhite);
    int[] floating = objects(o -> after.color(o) == Color.BLACK && !after.reachable().get(o));
    return (freed.length == 0 ? " Nothing is freed" : " The sweep frees " + storyNames.list(freed))
        + ", and nothing is lost."
        + (floating.length == 0
            ? ""
            : " " + are(floating) + " unreachable but black: floating garbage, until next cycle.");
  }

  /** A lost object that a stack or a black object holds directly. The others hang from those. */
  private int firstHeld(int[] lost) {
    return IntStream.of(lost).filter(o -> !holderOf(o).isEmpty()).findFirst().orElseThrow();
  }

  private String holderOf(int lost) {
    for (int mutator = 0; mutator < machine.layout.mutators(); mutator++) {
      for (int slot = 0; slot < machine.layout.slots(); slot++) {
        if (after.slot(mutator, slot) == lost) {
          return lower(storyNames.mutator(mutator)) + " holds it in slot " + slot;
        }
      }
    }
    for (int holder : objects(object -> after.color(object) == Color.BLACK)) {
      for (int field = 0; field < machine.layout.fields(holder); field++) {
        if (after.field(holder, field) == lost) {
          return storyNames.field(holder, field) + " points to it";
        }
      }
    }
    return "";
  }

  private String are(int[] objects) {
    return storyNames.list(objects) + (objects.length == 1 ? " is" : " are");
  }

  private int[] objects(IntPredicate test) {
    return IntStream.range(GLOBALS, machine.layout.references()).filter(test).toArray();
  }

  private boolean turned(int object) {
    return before.color(object) != after.color(object);
  }

  private String name(int reference) {
    return storyNames.object(reference);
  }

  private String color(int object) {
    return lower(String.valueOf(before.color(object)));
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}

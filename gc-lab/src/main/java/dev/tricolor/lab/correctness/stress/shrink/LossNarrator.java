package dev.tricolor.lab.correctness.stress.shrink;

import dev.tricolor.core.verify.Violation;
import dev.tricolor.lab.correctness.model.Scene;
import dev.tricolor.lab.correctness.model.Step;
import dev.tricolor.lab.correctness.model.Story;
import dev.tricolor.lab.correctness.stress.parts.HeapView;
import dev.tricolor.lab.correctness.stress.program.HeapRecord;
import dev.tricolor.lab.correctness.stress.program.Interpreter;
import dev.tricolor.lab.correctness.stress.program.ProgramOperation;
import dev.tricolor.lab.correctness.stress.program.ScriptedProgram;
import dev.tricolor.lab.correctness.stress.schedule.Actor;
import dev.tricolor.lab.correctness.stress.schedule.Chooser;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.result.Quantities;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Tells a scripted run as it happens. It knows no collector: what one has done between two
 * operations is read from how the heap has changed.
 */
final class LossNarrator implements ScriptedProgram.Listener {
  private static final String COLLECTOR = "collector";
  private static final Pattern OPERAND = Pattern.compile("\\{(\\d)}");
  private static final Pattern OBJECT = Pattern.compile("object (?:#(\\d+)|0x(\\p{XDigit}+))");

  /**
   * A script that could not be cut down gets its steps in words, but no more pictures than this.
   */
  private static final int MOST_SCENES = 200;

  private final Script script;
  private final List<Step> story = new ArrayList<>();
  private final List<ShrunkLoss.MutatorStep> steps = new ArrayList<>();
  private final Map<Interpreter, Integer> underWay = new LinkedHashMap<>();
  private final Set<Interpreter> interrupted = new HashSet<>();
  private @Nullable Supplier<HeapView> view;
  private @Nullable LabHeap heap;
  private @Nullable ScriptScenes scenes;
  private @Nullable Scene told;
  private @Nullable Actor last;
  private long toldCycle;
  private boolean toldTracing;

  LossNarrator(Script script) {
    this.script = script;
  }

  void lookThrough(Supplier<HeapView> heapView) {
    view = heapView;
  }

  Chooser watching(Chooser chooser) {
    return ready -> {
      Actor chosen = chooser.choose(ready);
      if (!chosen.equals(last)) {
        tellInterruptions();
        if (chosen.isMutator()) {
          tellCollector();
        }
      }
      last = chosen;
      return chosen;
    };
  }

  @Override
  public void opened(LabHeap running, HeapRecord record) {
    heap = running;
    scenes = new ScriptScenes(running, record, Objects.requireNonNull(view), script);
  }

  @Override
  public void born(Interpreter mutator) {
    scenes().add(mutator);
  }

  @Override
  public void beginning(Interpreter mutator, ProgramOperation operation) {
    tellCollector();
    String words =
        OPERAND
            .matcher(operation.verb().words())
            .replaceAll(index -> operand(mutator, operation, Integer.parseInt(index.group(1))));
    underWay.put(mutator, steps.size());
    steps.add(
        new ShrunkLoss.MutatorStep(
            HeapView.idOf(mutator.stack().mutator()),
            operation.toString(),
            ScriptScenes.owner(mutator) + " " + words));
  }

  @Override
  public void performed(Interpreter mutator, ProgramOperation operation) {
    int index = Objects.requireNonNull(underWay.remove(mutator));
    ShrunkLoss.MutatorStep step = steps.get(index);
    String text = step.text() + result(mutator, operation);
    steps.set(index, new ShrunkLoss.MutatorStep(step.mutator(), step.operation(), text));
    tell(
        ScriptScenes.owner(mutator),
        (interrupted.remove(mutator) ? "Now it is done: " + text : capitalised(text)) + ".");
  }

  void end(Violation violation) {
    tellInterruptions();
    tellCollector();
    String text =
        OBJECT
            .matcher(violation.describe())
            .replaceAll(
                object -> {
                  int id =
                      object.group(1) != null
                          ? Integer.parseInt(object.group(1))
                          : scenes().idAt((int) Long.parseLong(object.group(2), 16));
                  return Objects.requireNonNullElse(ScriptScenes.name(id), object.group());
                });
    int lost = violation.object() == 0 ? 0 : scenes().idAt((int) violation.object());
    story.add(new Step("verifier", "In " + text + ".", scenes().take(lost)));
  }

  ShrunkLoss loss(Script done) {
    String introduction =
        "This is what the real collector did. Objects are lettered in the order of their allocation."
            + (Objects.requireNonNull(view).get().hasExactColors()
                ? ""
                : " This collector keeps one mark for gray and black, so black stands for both.")
            + " A stack counts as scanned only while a marking barrier is on. Where there are more than "
            + ScriptScenes.MOST_SHOWN
            + " fields or slots, only those in use are shown.";
    return new ShrunkLoss(
        List.copyOf(steps),
        new Story(
            "A loss in " + Quantities.count(steps.size(), "operation"),
            introduction,
            List.copyOf(story)),
        done);
  }

  private static String operand(Interpreter mutator, ProgramOperation operation, int index) {
    int value = operation.operand(index);
    return switch (operation.verb().roles().get(index)) {
      case TO -> "slot " + value;
      case FROM -> nameIn(mutator, value) + " (slot " + value + ")";
      case GLOBAL -> "global " + value;
      default -> String.valueOf(value);
    };
  }

  private static String result(Interpreter mutator, ProgramOperation operation) {
    return switch (operation.verb()) {
      case ALLOCATE, ALLOCATE_WEAK -> ": it is " + nameIn(mutator, operation.operand(0));
      case LOAD, LOAD_GLOBAL, LOAD_WEAK, RECEIVE ->
          ", and gets " + nameIn(mutator, operation.operand(0));
      case SWAP, COMPARE_AND_SET -> ", and gets " + nameIn(mutator, operation.operand(2));
      default -> "";
    };
  }

  private static String nameIn(Interpreter mutator, int slot) {
    return String.valueOf(ScriptScenes.name(mutator.stack().get(slot).id()));
  }

  private void tellInterruptions() {
    underWay.forEach(
        (mutator, index) -> {
          if (interrupted.add(mutator)) {
            tell(
                ScriptScenes.owner(mutator),
                "This begins, and others run before it is done: " + steps.get(index).text() + ".");
          }
        });
  }

  private void tellCollector() {
    if (story.size() >= MOST_SCENES) {
      return;
    }
    LabHeap running = Objects.requireNonNull(heap);
    long cycle = running.cyclesStarted();
    List<String> news = new ArrayList<>();
    if (toldTracing && (cycle != toldCycle || !running.isTracing())) {
      news.add("Cycle " + toldCycle + " ends.");
    }
    long lastWhole = running.isTracing() ? cycle - 1 : cycle;
    if (lastWhole > toldCycle) {
      news.add(
          lastWhole == toldCycle + 1
              ? "Cycle " + lastWhole + " runs."
              : "Cycles " + (toldCycle + 1) + " to " + lastWhole + " run.");
    }
    if (running.isTracing()) {
      if (cycle != toldCycle) {
        news.add("Cycle " + cycle + " starts.");
      }
      news.addAll(changes(cycle == toldCycle ? told : null, scenes().take(0)));
    }
    if (!news.isEmpty()) {
      tell(COLLECTOR, String.join(" ", news));
    }
    toldCycle = cycle;
    toldTracing = running.isTracing();
  }

  /** With no scene before, everything was white. */
  private static List<String> changes(@Nullable Scene before, Scene now) {
    List<String> changes = new ArrayList<>();
    for (Scene.Stack stack : now.stacks()) {
      if (stack.scanned()
          && (before == null
              || before.stacks().stream()
                  .anyMatch(old -> old.owner().equals(stack.owner()) && !old.scanned()))) {
        changes.add("The stack of " + stack.owner() + " is scanned.");
      }
    }
    for (String color : List.of("gray", "black")) {
      String names =
          now.objects().stream()
              .filter(node -> node.color().equals(color))
              .map(Scene.Node::name)
              .filter(
                  name ->
                      before == null
                          || before.objects().stream()
                              .anyMatch(
                                  old -> old.name().equals(name) && !old.color().equals(color)))
              .collect(Collectors.joining(", "));
      if (!names.isEmpty()) {
        changes.add("Now " + color + ": " + names + ".");
      }
    }
    return changes;
  }

  private void tell(String actor, String text) {
    if (story.size() < MOST_SCENES) {
      told = scenes().take(0);
      story.add(new Step(actor, text, told));
    }
  }

  private static String capitalised(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  private ScriptScenes scenes() {
    return Objects.requireNonNull(scenes);
  }
}

package dev.tricolor.lab.correctness.stress.shrink;

import dev.tricolor.lab.correctness.stress.program.Interpreter;
import dev.tricolor.lab.correctness.stress.program.ProgramOperation;
import dev.tricolor.lab.correctness.stress.program.Verb;
import dev.tricolor.lab.correctness.stress.schedule.Turn;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The scripts that are one small change simpler than a given one. Few of them will still lose. */
final class Simplifications {
  private Simplifications() {}

  /** Lower for smaller operands, and for fewer steps in turns that leave an action unfinished. */
  static long weight(Script script) {
    long weight = 0;
    for (Turn turn : script.turns()) {
      ProgramOperation operation = Script.operationOf(turn);
      for (int i = 0; operation != null && i < operation.verb().roles().size(); i++) {
        weight += operation.operand(i);
      }
      weight += Objects.requireNonNullElse(turn.steps(), 0);
    }
    return weight;
  }

  /** Without one drawn setting, or one mutator. */
  static List<Script> ofSetUp(Script script) {
    List<Script> simpler = new ArrayList<>();
    for (Integer worker : script.workers()) {
      List<Integer> others =
          script.workers().stream().filter(other -> !other.equals(worker)).toList();
      List<Turn> turns =
          script.turns().stream()
              .filter(turn -> !turn.actor().equals(Interpreter.actor(worker)))
              .toList();
      simpler.add(new Script(script.settings(), others, turns));
    }
    for (String setting : script.settings().keySet()) {
      Map<String, String> others = new LinkedHashMap<>(script.settings());
      others.remove(setting);
      simpler.add(new Script(others, script.workers(), script.turns()));
    }
    return simpler;
  }

  /** With one action finished at once, or left earlier. */
  static List<Script> ofSchedule(Script script) {
    List<Script> simpler = new ArrayList<>();
    for (int i = 0; i < script.turns().size(); i++) {
      Turn turn = script.turns().get(i);
      Integer steps = turn.steps();
      if (steps != null) {
        simpler.add(replaced(script, i, turn.withSteps(null)));
        for (int fewer : smaller(steps)) {
          simpler.add(replaced(script, i, turn.withSteps(fewer)));
        }
      }
    }
    return simpler;
  }

  /** With a number lowered: a size in one operation, or a slot, field or global in all. */
  static List<Script> ofOperands(Script script) {
    Set<Script> simpler = new LinkedHashSet<>();
    for (int i = 0; i < script.turns().size(); i++) {
      Turn turn = script.turns().get(i);
      ProgramOperation operation = Script.operationOf(turn);
      for (int operand = 0;
          operation != null && operand < operation.verb().roles().size();
          operand++) {
        Verb.Role role = operation.verb().roles().get(operand);
        int value = operation.operand(operand);
        if (role.isSlot()) {
          for (int slot = 0; slot < Math.min(value, 4); slot++) {
            simpler.add(
                exchanged(
                    script,
                    other -> other.actor().equals(turn.actor()),
                    Verb.Role::isSlot,
                    value,
                    slot));
          }
        } else if (role == Verb.Role.BYTES) {
          // Room for the stamp, which names the object.
          simpler.add(replaced(script, i, operation.with(operand, Math.min(value, Long.BYTES))));
        } else if (role != Verb.Role.NUMBER) {
          for (int lower : smaller(value)) {
            simpler.add(replaced(script, i, operation.with(operand, lower)));
            simpler.add(exchanged(script, other -> true, role::equals, value, lower));
          }
        }
      }
    }
    simpler.remove(script);
    return List.copyOf(simpler);
  }

  /**
   * Without one operation, and with a second change that may make up for it. An object that matters
   * only by keeping a marker busy goes together with that marker's steps.
   */
  static List<Script> ofPairs(Script script) {
    List<Script> simpler = new ArrayList<>();
    List<Turn> turns = script.turns();
    for (int cut = turns.size() - 1; cut >= 0; cut--) {
      ProgramOperation operation = Script.operationOf(turns.get(cut));
      if (operation == null) {
        continue;
      }
      Script shorter = replaced(script, cut, (Turn) null);
      if (operation.verb() == Verb.MOVE) {
        simpler.add(bypassed(shorter, turns.get(cut).actor(), cut, operation));
      }
      for (int i = 0; i < shorter.turns().size(); i++) {
        Turn turn = shorter.turns().get(i);
        Integer steps = turn.steps();
        if (Script.isOperation(turn) && i < cut) {
          simpler.add(replaced(shorter, i, (Turn) null));
        }
        for (int fewer = 1; steps != null && fewer <= Math.min(steps, 2); fewer++) {
          simpler.add(replaced(shorter, i, turn.withSteps(steps - fewer)));
        }
      }
    }
    return simpler;
  }

  /** Later operations use the slot that a move would have copied from. */
  private static Script bypassed(Script script, String actor, int from, ProgramOperation move) {
    List<Turn> turns = new ArrayList<>(script.turns().subList(0, from));
    Script rest = script.with(script.turns().subList(from, script.turns().size()));
    turns.addAll(
        exchanged(
                rest,
                turn -> turn.actor().equals(actor),
                Verb.Role::isSlot,
                move.operand(0),
                move.operand(1))
            .turns());
    return script.with(turns);
  }

  private static Script exchanged(
      Script script, Predicate<Turn> where, Predicate<Verb.Role> what, int one, int other) {
    List<Turn> turns = new ArrayList<>();
    for (Turn turn : script.turns()) {
      ProgramOperation operation = where.test(turn) ? Script.operationOf(turn) : null;
      for (int i = 0; operation != null && i < operation.verb().roles().size(); i++) {
        int value = operation.operand(i);
        boolean isShape = operation.verb() == Verb.ALLOCATE && i > 0;
        if (!isShape
            && what.test(operation.verb().roles().get(i))
            && (value == one || value == other)) {
          operation = operation.with(i, one + other - value);
        }
      }
      turns.add(
          operation == null ? turn : new Turn(turn.actor(), operation.toString(), turn.steps()));
    }
    return script.with(turns);
  }

  private static Script replaced(Script script, int index, ProgramOperation operation) {
    Turn turn = script.turns().get(index);
    return replaced(script, index, new Turn(turn.actor(), operation.toString(), turn.steps()));
  }

  private static Script replaced(Script script, int index, @Nullable Turn turn) {
    List<Turn> turns = new ArrayList<>(script.turns());
    if (turn == null) {
      turns.remove(index);
    } else {
      turns.set(index, turn);
    }
    return script.with(turns);
  }

  private static List<Integer> smaller(int value) {
    return IntStream.of(0, 1, value / 2, value - 1)
        .filter(lower -> lower >= 0 && lower < value)
        .distinct()
        .boxed()
        .toList();
  }
}

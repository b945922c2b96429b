package dev.tricolor.lab.correctness.model;

import dev.tricolor.lab.correctness.model.HookReplay.Run;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.workload.source.UserCode;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds out what a barrier does next, and whether it always does that.
 *
 * <p>A verdict rests on two assumptions: that a barrier is repeatable, and that it treats
 * references and field numbers as opaque. So each history is replayed many times, with the same
 * numbers and with others. That can prove a barrier guilty, and only its bytecode can clear it.
 */
final class BarrierProbe {
  private static final int REPEATS = 16;
  private static final int SCATTERINGS = 32;
  private static final List<Integer> FIRST_FIELDS = List.of(1, 2, 3, 7, 64, 1_000, 1_000_000);

  private final NamedBarrier named;
  private final StateLayout layout;
  private final Numbering plain;
  private final Map<ValueUse, List<Numbering>> disguises = new EnumMap<>(ValueUse.class);

  BarrierProbe(NamedBarrier named, StateLayout layout, Set<ValueUse> expected) {
    this.named = named;
    this.layout = layout;
    plain = Numbering.plain(layout);
    var random = new Random(1);
    disguises.put(
        ValueUse.REFERENCES,
        Stream.generate(() -> Numbering.scattered(layout, random)).limit(SCATTERINGS).toList());
    disguises.put(
        ValueUse.FIELD_NUMBERS, FIRST_FIELDS.stream().map(plain::withFirstField).toList());
    disguises.keySet().removeAll(expected);
  }

  /** Empty if the operation is over. */
  Optional<Call> nextCall(CallHistory history) {
    Study study = UserCode.call(subject(), () -> study(history));
    if (study.use.isPresent()) {
      throw new ValueUse.Unexpected(study.use.get());
    }
    return study.calls.stream().skip(history.calls().size()).findFirst().map(this::inBounds);
  }

  private record Study(List<Call> calls, Optional<ValueUse> use) {}

  private Study study(CallHistory history) throws IllegalAccessException {
    // Loads and stores run every hook with every argument, so the others need no experiments.
    Move.Kind kind = history.operation().kind();
    boolean experiments = kind == Move.Kind.LOAD || kind == Move.Kind.STORE;
    Run run = repeatableRun(history, experiments ? REPEATS : 0);
    if (run.mistake() != null) {
      throw mistake(run.mistake());
    }
    return new Study(run.calls(), experiments ? peekOf(history, run) : Optional.empty());
  }

  private Run repeatableRun(CallHistory history, int repeats) throws IllegalAccessException {
    Fingerprint before = Fingerprint.of(named.barrier());
    Run first = replay(history, plain);
    Optional<String> changed = Fingerprint.of(named.barrier()).fieldChangedSince(before);
    if (changed.isPresent()) {
      throw unrepeatable("a hook changed its field '" + changed.get() + "'");
    }
    List<Call> retraced = first.calls().stream().limit(history.calls().size()).toList();
    if (!retraced.equals(history.calls())
        || !Stream.generate(() -> replay(history, plain)).limit(repeats).allMatch(first::equals)) {
      throw unrepeatable("given the same arguments and answers, it made different calls");
    }
    return first;
  }

  private Optional<ValueUse> peekOf(CallHistory history, Run expected) {
    return disguises.entrySet().stream()
        .filter(
            disguise ->
                disguise.getValue().stream()
                    .anyMatch(numbering -> !replay(history, numbering).equals(expected)))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private Run replay(CallHistory history, Numbering numbering) {
    return new HookReplay(named.barrier(), history, numbering).run();
  }

  private Call inBounds(Call call) {
    if (call.object() < 0) {
      throw mistake("passes the heap a number that is not a reference it was given");
    }
    if (call.kind() == Call.Kind.READ
        && (call.field() < 0 || call.field() >= layout.fields(call.object()))) {
      throw mistake("reads field " + call.field() + " of an object that has no such field");
    }
    return call;
  }

  private BadInputException unrepeatable(String evidence) {
    return mistake(
        "is not repeatable: "
            + evidence
            + ". A barrier may keep no state, and may not use a clock or random numbers");
  }

  private BadInputException mistake(String whatItDoes) {
    return new BadInputException(subject() + " " + whatItDoes);
  }

  private String subject() {
    return named + ": the barrier";
  }
}

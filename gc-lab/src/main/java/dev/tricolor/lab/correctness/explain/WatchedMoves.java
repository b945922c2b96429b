package dev.tricolor.lab.correctness.explain;

import dev.tricolor.lab.correctness.stress.program.DirectedProgram;
import dev.tricolor.lab.correctness.stress.program.ProgramOperation;
import dev.tricolor.lab.correctness.stress.program.Verb;
import dev.tricolor.lab.correctness.stress.story.HeapSnapshot;
import dev.tricolor.lab.correctness.stress.story.RunRecorder;
import java.util.List;
import java.util.stream.IntStream;

/** An example's moves on a real heap. A real collector takes no orders, so it is waited for. */
record WatchedMoves(DirectedProgram.Controls mutator, RunRecorder recorder, List<String> names)
    implements ExampleMoves {
  private static final String GLOBALS = "globals";

  @Override
  public ExampleMoves load(int slot, String holder, int field) {
    return perform(
        holder.equals(GLOBALS)
            ? Verb.LOAD_GLOBAL.of(slot, field)
            : Verb.LOAD.of(slot, slotOf(holder), field));
  }

  @Override
  public ExampleMoves store(String holder, int field, String value) {
    return perform(
        value.equals("null")
            ? Verb.STORE_NULL.of(slotOf(holder), field)
            : Verb.STORE.of(slotOf(holder), field, slotOf(value)));
  }

  @Override
  public ExampleMoves clear(int slot) {
    return perform(Verb.CLEAR.of(slot));
  }

  @Override
  public ExampleMoves scan(String object) {
    mutator.await(() -> recorder.now().looksScanned(idOf(object)));
    return this;
  }

  @Override
  public ExampleMoves scanStack() {
    mutator.await(() -> recorder.now().stacks().getFirst().isScanned());
    return this;
  }

  private ExampleMoves perform(ProgramOperation operation) {
    mutator.perform(operation);
    return this;
  }

  private int idOf(String name) {
    return name.equals(GLOBALS) ? HeapSnapshot.GLOBALS : names.indexOf(name) + 1;
  }

  private int slotOf(String name) {
    return IntStream.range(0, mutator.stack().depth())
        .filter(slot -> mutator.stack().get(slot).id() == idOf(name))
        .findFirst()
        .orElseThrow();
  }
}

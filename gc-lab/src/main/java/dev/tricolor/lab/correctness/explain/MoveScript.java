package dev.tricolor.lab.correctness.explain;

import dev.tricolor.lab.correctness.check.Question;
import dev.tricolor.lab.correctness.model.Step;
import dev.tricolor.lab.workload.input.GraphFile;
import dev.tricolor.lab.workload.input.Inputs;
import java.util.List;
import java.util.function.Consumer;

/**
 * A graph, and what happens on it before the collector is left to finish. Any barrier can play it.
 */
record MoveScript(ModelGraph modelGraph, Consumer<ExampleMoves> script) {
  static MoveScript undisturbed(GraphFile graph, int markers) {
    return new MoveScript(ModelGraph.withoutMutator(graph, markers), chooser -> {});
  }

  static MoveScript undisturbed(String arrows, int markers) {
    return undisturbed(Inputs.parse(arrows, List.of()), markers);
  }

  static MoveScript moveWithinTheHeap() {
    return new MoveScript(
        ModelGraph.withMutator("roots A B\nB -> C", 3, "A", "B"),
        chooser ->
            chooser
                .scan("globals")
                .scanStack()
                .scan("A")
                .load(2, "B", 0)
                .store("A", 0, "C")
                .store("B", 0, "null")
                .clear(2));
  }

  static MoveScript moveOntoAScannedStack() {
    return new MoveScript(
        ModelGraph.withMutator("roots A\nA -> B", 2),
        chooser -> chooser.scanStack().load(0, "globals", 0).load(1, "A", 0).store("A", 0, "null"));
  }

  static MoveScript moveOffAnUnscannedStack() {
    return new MoveScript(
        ModelGraph.withMutator("roots A\nB -> C", 2, "B", "A"),
        chooser -> chooser.scan("globals").scan("A").store("A", 0, "B").clear(0));
  }

  static MoveScript cutOffAChain() {
    return new MoveScript(
        ModelGraph.withMutator("roots A\nA -> B -> C", 1, "A"),
        chooser -> chooser.store("A", 0, "null"));
  }

  List<Step> play(Question rules) {
    MoveChooser chooser = modelGraph.begin(rules);
    script.accept(chooser);
    return chooser.finish().playthrough().steps();
  }
}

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
record Plot(Stage stage, Consumer<Director> script) {
  static Plot undisturbed(GraphFile graph, int markers) {
    return new Plot(Stage.withoutMutator(graph, markers), director -> {});
  }

  static Plot undisturbed(String arrows, int markers) {
    return undisturbed(Inputs.parse(arrows, List.of()), markers);
  }

  static Plot moveWithinTheHeap() {
    return new Plot(
        Stage.withMutator("roots A B\nB -> C", 3, "A", "B"),
        director ->
            director
                .scan("globals")
                .scanStack()
                .scan("A")
                .load(2, "B", 0)
                .store("A", 0, "C")
                .store("B", 0, "null")
                .clear(2));
  }

  static Plot moveOntoAScannedStack() {
    return new Plot(
        Stage.withMutator("roots A\nA -> B", 2),
        director ->
            director.scanStack().load(0, "globals", 0).load(1, "A", 0).store("A", 0, "null"));
  }

  static Plot moveOffAnUnscannedStack() {
    return new Plot(
        Stage.withMutator("roots A\nB -> C", 2, "B", "A"),
        director -> director.scan("globals").scan("A").store("A", 0, "B").clear(0));
  }

  static Plot cutOffAChain() {
    return new Plot(
        Stage.withMutator("roots A\nA -> B -> C", 1, "A"),
        director -> director.store("A", 0, "null"));
  }

  List<Step> play(Question rules) {
    Director director = stage.begin(rules);
    script.accept(director);
    return director.finish().playthrough().steps();
  }
}

package dev.tricolor.lab.correctness.stress;

import dev.tricolor.core.verify.Violation;
import dev.tricolor.lab.correctness.model.Scene;
import dev.tricolor.lab.correctness.model.Step;
import dev.tricolor.lab.correctness.stress.history.Event;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A lost object's history as scenes. It shows only the references to that one object, and only as
 * the journal knows them: a stack's is drawn at the step that uses it, since dropping one is
 * silent.
 */
final class LossScenes {
  private static final Pattern ROOT_OWNER = Pattern.compile("the \\w+ of mutator (\\d+)");

  private final String lost;
  private final long losingCycle;
  private final Map<String, String> colors = new LinkedHashMap<>();
  private final Map<String, Set<Integer>> holdingFields = new HashMap<>();
  private final Map<Integer, Boolean> scanned = new TreeMap<>();

  private LossScenes(Violation violation, List<Event> history) {
    lost = label(Violation.name(violation.object()));
    losingCycle = violation.cycle();
    colors.put(label(Event.Holder.GLOBALS), "white");
    for (Event event : history) {
      scanned.put(event.mutator(), false);
      if (event.holder() != null) {
        colors.put(label(event.holder().name()), "white");
      }
    }
    Matcher root = ROOT_OWNER.matcher(violation.holder());
    if (root.matches()) {
      scanned.put(Integer.valueOf(root.group(1)), false);
    } else {
      colors.put(label(violation.holder()), "white");
    }
    colors.put(lost, "white");
  }

  static List<Step> of(SeedResult run) {
    Violation violation = Objects.requireNonNull(run.violation());
    List<Event> history = Objects.requireNonNull(run.history());
    var scenes = new LossScenes(violation, history);
    List<Step> steps = new ArrayList<>();
    long cycle = -1;
    for (Event event : history) {
      if (!event.marking() || event.cycle() != cycle) {
        scenes.whiten();
      }
      cycle = event.cycle();
      steps.add(scenes.play(event));
    }
    steps.add(scenes.finale(violation));
    return steps;
  }

  private void whiten() {
    colors.replaceAll((name, color) -> "white");
    scanned.replaceAll((mutator, was) -> false);
  }

  private Step play(Event event) {
    scanned.put(event.mutator(), event.marking() && event.scanned());
    colors.put(label(Event.Holder.GLOBALS), event.marking() ? "black" : "white");
    if (event.action() == Event.Action.ALLOCATE && event.marking() && event.cycle() < losingCycle) {
      colors.put(lost, "black");
    }
    Event.Holder holder = event.holder();
    if (holder != null) {
      String color = holder.color().equals("marked") ? "black" : holder.color();
      colors.put(label(holder.name()), event.marking() ? color : "white");
      switch (event.action()) {
        case OVERWRITE, RANGE_OVERWRITE, SWAP_OUT -> fieldsOf(holder.name()).remove(holder.field());
        default -> fieldsOf(holder.name()).add(holder.field());
      }
    }
    return new Step("mutator " + event.mutator(), event.text(), scene(event.mutator(), false));
  }

  private Step finale(Violation violation) {
    scanned.replaceAll((mutator, was) -> true);
    colors.put(label(Event.Holder.GLOBALS), "black");
    Matcher root = ROOT_OWNER.matcher(violation.holder());
    boolean inRoot = root.matches();
    if (!inRoot) {
      colors.put(label(violation.holder()), "black");
      fieldsOf(violation.holder()).add(violation.field());
    }
    int holding = inRoot ? Integer.parseInt(root.group(1)) : -1;
    return new Step("verifier", violation.describe() + ". It is lost.", scene(holding, true));
  }

  private Set<Integer> fieldsOf(String holder) {
    return holdingFields.computeIfAbsent(label(holder), first -> new HashSet<>());
  }

  private Scene scene(int holdingMutator, boolean ended) {
    List<Scene.Node> objects = new ArrayList<>();
    colors.forEach(
        (name, color) ->
            objects.add(
                new Scene.Node(
                    name,
                    color,
                    edge(!holdingFields.getOrDefault(name, Set.of()).isEmpty()),
                    ended && name.equals(lost) ? "lost" : null)));
    List<Scene.Stack> stacks = new ArrayList<>();
    scanned.forEach(
        (mutator, isScanned) ->
            stacks.add(
                new Scene.Stack(
                    "mutator " + mutator,
                    isScanned,
                    edge(mutator == holdingMutator),
                    List.of(),
                    null)));
    return new Scene(objects, stacks, List.of());
  }

  private List<@Nullable String> edge(boolean present) {
    return present ? List.<@Nullable String>of(lost) : List.<@Nullable String>of();
  }

  private static String label(String name) {
    return name.replaceFirst("^(object|the) ", "");
  }
}

package dev.tricolor.lab.cli;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.tricolor.concurrent.Collector;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.fault.Fault;
import dev.tricolor.lab.correctness.stress.program.Adversary;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.result.Result;
import dev.tricolor.lab.workload.BuiltInWorkload;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the options can name. */
public record Catalogue(
    List<Entry> workloads, List<Entry> collectors, List<Entry> barriers, List<Entry> faults)
    implements Result {
  public record Entry(String name, String description) {}

  public static Catalogue builtIn() {
    return new Catalogue(
        Stream.concat(
                entries(BuiltInWorkload.values(), Catalogue::describe).stream(),
                Stream.of(new Entry(Adversary.NAME, Adversary.DESCRIPTION)))
            .toList(),
        entries(Collector.values(), Catalogue::describe),
        entries(BuiltInBarrier.values(), Catalogue::describe),
        entries(Fault.values(), Catalogue::describe));
  }

  @JsonProperty
  @Override
  public Map<String, Object> config() {
    return Map.of();
  }

  @Override
  public Outcome outcome() {
    return Outcome.DONE;
  }

  public String describe() {
    return section(
            "Workloads (--workload NAME[:KEY=VALUE,...], or a heap dump, graph or trace)",
            workloads)
        + section("Collectors (--collector)", collectors)
        + section("Barriers (--barrier NAME, or a .java file)", barriers)
        + section("Faults (stress --fault)", faults);
  }

  private static String section(String title, List<Entry> entries) {
    return entries.stream()
        .map(entry -> Quantities.format("  %-23s %s\n", entry.name(), entry.description()))
        .collect(Collectors.joining("", title + "\n", "\n"));
  }

  private static <T> List<Entry> entries(T[] choices, Function<T, String> description) {
    return Stream.of(choices)
        .map(choice -> new Entry(String.valueOf(choice), description.apply(choice)))
        .toList();
  }

  private static String describe(BuiltInWorkload workload) {
    var keys = new StringJoiner(", ", " (", ")").setEmptyValue("");
    workload.keys().forEach(key -> keys.add(key + "=" + key.byDefault()));
    return workload.description() + keys;
  }

  private static String describe(Collector collector) {
    CollectorFacts facts = CollectorFacts.of(collector);
    return facts.hasMarkingBarrier()
        ? Quantities.format(
            "%s; barrier %s, stacks %s", facts.summary(), collector.barrier(), collector.stacks())
        : facts.summary();
  }

  private static String describe(Fault fault) {
    return fault.mistake() + " (" + fault.collector() + (fault.isInvented() ? "; invented)" : ")");
  }

  private static String describe(BuiltInBarrier barrier) {
    var safe = new StringJoiner(", ", " (safe with stacks ", ")").setEmptyValue(" (unsafe)");
    Stream.of(StackPolicy.values())
        .filter(barrier::isSafeWith)
        .forEach(stacks -> safe.add(stacks.toString()));
    return barrier.steps() + safe;
  }
}

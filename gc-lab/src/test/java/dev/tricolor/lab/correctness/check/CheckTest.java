package dev.tricolor.lab.correctness.check;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.cli.Invocation;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class CheckTest {
  private static final Set<String> SAFE_ONLY_UNDER_SC =
      Set.of("store-then-check rescan sc", "steele-unfenced rescan sc");

  @Test
  void theSearchAgreesWithTheCatalogueOnAll72Verdicts() {
    Invocation all = tricolor("check", "--all", "--mutators=1", "--json", "-");

    assertThat(all.exit()).isZero();
    List<JsonNode> results = all.json().get("results").valueStream().toList();
    assertThat(results).hasSize(72);
    var next = results.iterator();
    for (BuiltInBarrier barrier : BuiltInBarrier.values()) {
      for (StackPolicy stacks : StackPolicy.values()) {
        for (String memory : List.of("sc", "tso")) {
          String cell = barrier + " " + stacks + " " + memory;
          boolean safe = barrier.isSafeWith(stacks) || SAFE_ONLY_UNDER_SC.contains(cell);
          assertThat(describe(next.next())).isEqualTo(cell + (safe ? " safe" : " loses"));
        }
      }
    }
  }

  @Test
  void safeStatesItsBounds() {
    Invocation check = tricolor("check", "--mutators", "2", "--slots", "1");

    assertThat(check.exit()).isZero();
    assertThat(check.out())
        .contains("safe", "2 objects", "2 mutators of 1 slot", "leaves out swap");
  }

  @Test
  void aPresetGivesTheBarrierAndTheStackPolicy() {
    assertThat(tricolor("check", "--collector=satb", "--objects=2").out())
        .startsWith("safe: yuasa, stacks snapshot");
  }

  @ParameterizedTest
  @CsvSource({
    "--collector=go1.5, white, safe",
    "--collector=lua, white, safe",
    "--collector=ruby, white, safe",
    "--collector=go, black, safe",
    "--collector=lua --barrier=lua-back --stacks=rescan, white, safe",
    "--collector=lua --barrier=steele, black, safe",
    "--collector=go1.5 --stacks=once, black, loses",
    "--collector=ruby --allocate=black, black, safe",
    "--barrier=hybrid --allocate=white, white, loses",
    "--barrier=hybrid-conditional --allocate=white, white, loses",
    "--barrier=hybrid-conditional --stacks=rescan --allocate=white, white, loses"
  })
  void modelsTheColourOfANewObject(String options, String colour, String verdict) {
    for (String memory : List.of("sc", "tso")) {
      JsonNode result =
          tricolor(("check --objects=2 --json=- --memory=" + memory + " " + options).split(" "))
              .json();

      assertThat(result.at("/config/allocate").asString()).isEqualTo(colour);
      assertThat(result.get("verdict").asString()).as(memory).isEqualTo(verdict);
    }
  }

  @Test
  void aTableAllocatesBlackUnlessItIsToldOtherwise() {
    assertThat(tricolor("check", "--all", "--collector=lua", "--slots=1").out())
        .contains("New objects are black");
    assertThat(
            tricolor("check", "--all", "--barrier=hybrid", "--stacks=once", "--allocate=white")
                .out())
        .contains("0 safe", "New objects are white");
  }

  @Test
  void saysThatItLeavesOutUnprotectedObjects() {
    assertThat(tricolor("check", "--collector=ruby", "--slots=1").err())
        .contains("does not model ruby's unprotected objects");
  }

  @Test
  void aLossComesWithAShortestTraceInWords() {
    Invocation check = tricolor("check", "--barrier", "dijkstra", "--json", "-");

    assertThat(check.exit()).isEqualTo(1);
    JsonNode trace = check.json().get("trace");
    assertThat(trace.findValuesAsString("text"))
        .containsExactly(
            "The collector stops the mutator and scans its stack, finding nothing white.",
            "The mutator loads A from globals[0] into slot 0.",
            "The mutator stores null into globals[0], overwriting A.",
            "The marker takes globals and turns it black, before reading its fields.",
            "The marker reads globals[0] and finds null.",
            "Nothing is gray, so marking ends. A is still white although the mutator holds it in"
                + " slot 0, so the sweep frees it: A is lost.");
    assertThat(trace.at("/5/scene/objects/1/note").asString()).isEqualTo("lost");
    assertThat(check.err()).contains("black: globals   gray: -   white: A");
  }

  @Test
  void aLossUnderTsoShowsTheStoreBuffer() {
    Invocation check =
        tricolor("check", "--barrier=store-then-check", "--stacks=rescan", "--memory=tso");

    assertThat(check.out()).contains("waits in its store buffer", "colour of globals: gray");
  }

  @ParameterizedTest
  @CsvSource({"--max-states=1k, 000 states (--max-states)", "--time-limit=1ms, time limit"})
  void aLimitIsInconclusiveAndNeverSafe(String limit, String named) {
    Invocation check = tricolor("check", "--objects=5", "--mutators=3", limit, "--json", "-");

    assertThat(check.exit()).isEqualTo(4);
    assertThat(check.json().get("verdict").asString()).isEqualTo("inconclusive");
    assertThat(check.json().get("conclusion").asString()).contains(named);
  }

  @Test
  void aLimitMakesTheWholeTableInconclusive() {
    assertThat(tricolor("check", "--all", "--max-states=10").exit()).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource({
    "--objects=0, --objects must be from 1 to 6",
    "--mutators=99, --mutators must be from 1 to 4",
    "--memory=tos, Did you mean 'tso'",
    "--collector=stw, nothing can interleave",
    "--collector=semispace, semispace has none",
    "--allocate=gray, black",
    "--operations=al, Did you mean 'all'",
    "--cycles=0, --cycles must be from 1 to 4",
    "--max-states=0, --max-states must be",
    "--time-limit=0s, --time-limit must be"
  })
  void refusesBadOptions(String option, String message) {
    Invocation check = tricolor("check", option);

    assertThat(check.exit()).isEqualTo(2);
    assertThat(check.err()).contains(message);
  }

  private static String describe(JsonNode result) {
    return String.join(
        " ",
        List.of("barrier", "stacks", "memory", "verdict").stream()
            .map(key -> result.get(key).asString())
            .toList());
  }
}

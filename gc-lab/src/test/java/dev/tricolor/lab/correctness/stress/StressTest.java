package dev.tricolor.lab.correctness.stress;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.cli.Invocation;
import dev.tricolor.lab.correctness.fault.Fault;
import dev.tricolor.lab.correctness.stress.episode.Episode;
import dev.tricolor.lab.correctness.stress.episode.EpisodeKind;
import dev.tricolor.lab.correctness.stress.episode.EpisodeRun;
import dev.tricolor.lab.correctness.stress.episode.Subject;
import dev.tricolor.lab.correctness.stress.episode.Tally;
import dev.tricolor.lab.correctness.stress.program.Program;
import dev.tricolor.lab.correctness.stress.schedule.Turns;
import dev.tricolor.lab.correctness.stress.swarm.Draws;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.harness.Ending;
import dev.tricolor.lab.harness.NamedBarrier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Every test that expects a loss takes turns, so it finds the same one on every machine. */
class StressTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void catchesEachFault(Fault fault) {
    Invocation run = seeded("--fault=" + fault);

    CollectorFacts facts = CollectorFacts.of(fault.collector());
    String rule = run.json().at("/violation/rule").asString();
    assertThat(run.exit()).as(run.err()).isEqualTo(1);
    if (fault == Fault.SPAN_LOOKS_OLD || fault == Fault.SLOT_SET_LEAK) {
      assertThat(rule).isEqualTo("leak");
    } else if (fault == Fault.COPY_DROPS_TAIL || fault == Fault.PLAIN_HEAL) {
      assertThat(rule).isEqualTo("lost-write");
    } else if (fault == Fault.REENTRANT_COLLECT) {
      assertThat(rule).isEqualTo("double-free");
    } else if (facts.counts()) {
      assertThat(rule).as(run.err()).isIn("dangling", "double-free", "wrong-count");
    } else if (facts.movesConcurrently()) {
      // A stale reference may lead into a span that has been reused.
      assertThat(rule).as(run.err()).isIn("dangling", "lost-write", "invariant", "black-to-white");
    } else if (fault == Fault.UNPINNED_BUFFER || fault == Fault.WEAK_NOT_MOVED) {
      assertThat(rule).isEqualTo("stale");
    } else if (facts.moves() && fault.collector() != Collector.RUBY_3) {
      // A reference can go stale while another still leads to its object, so that none is lost.
      assertThat(rule)
          .as(run.err())
          .isIn("stale", "left-behind", "target-changed", "dangling", "invariant");
    } else if (facts.isGenerational()) {
      // A broken invariant is reported even if something else keeps the object alive this time.
      assertThat(rule).as(run.err()).isIn("black-to-white", "invariant");
    } else {
      assertLoses(run);
    }
  }

  @ParameterizedTest
  @MethodSource
  void catchesEachUnsafePairing(BuiltInBarrier barrier, StackPolicy stacks) {
    assertLoses(seeded("--barrier=" + barrier, "--stacks=" + stacks));
  }

  static Stream<Arguments> catchesEachUnsafePairing() {
    var needStoreBuffers = Set.of(BuiltInBarrier.STORE_THEN_CHECK, BuiltInBarrier.STEELE_UNFENCED);
    return Stream.of(BuiltInBarrier.values())
        .flatMap(
            barrier ->
                Stream.of(StackPolicy.values())
                    .filter(stacks -> !barrier.isSafeWith(stacks))
                    .filter(
                        stacks ->
                            stacks != StackPolicy.RESCAN || !needStoreBuffers.contains(barrier))
                    .map(stacks -> Arguments.of(barrier, stacks)));
  }

  @ParameterizedTest
  @MethodSource
  void losesWhereAnExampleSaysThatItDoes(Path file, String options) {
    assertLoses(seeded(("--barrier=" + file + " " + options).split(" ")));
  }

  static Stream<Arguments> losesWhereAnExampleSaysThatItDoes() throws IOException {
    List<Arguments> cases = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("../examples/barriers"))) {
      for (Path file : files.sorted().toList()) {
        Matcher loses =
            Pattern.compile("Expected: loses with (--stacks \\w+ --mutators \\d+)\\R")
                .matcher(Files.readString(file));
        loses.results().forEach(match -> cases.add(Arguments.of(file, match.group(1))));
      }
    }
    return cases.stream();
  }

  @ParameterizedTest
  @EnumSource
  void noPresetLosesAnythingUnderEitherSchedule(Collector collector) {
    for (Schedule schedule : Schedule.values()) {
      Invocation run =
          tricolor(
              "stress",
              "--collector=" + collector,
              "--schedule=" + schedule,
              "--duration=300ms",
              "--json=-");
      assertThat(run.exit()).as(run.err()).isZero();
      assertThat(run.json().path("verifiedCycles").longValue()).isPositive();
    }
  }

  @Test
  void theCommandThatItPrintsRepeatsTheLossAndItsHistory() {
    JsonNode first = seeded("--barrier=dijkstra", "--seed=5").json();
    String again = first.path("repeat").stringValue().replace("tricolor ", "") + " --json=-";
    assertThat(first.path("history")).isNotEmpty();
    for (int run = 0; run < 5; run++) {
      JsonNode next = tricolor(again.split(" ")).json();
      assertThat(next.path("violation")).isEqualTo(first.path("violation"));
      assertThat(next.path("history")).isEqualTo(first.path("history"));
    }
  }

  @Test
  void theHistoryShowsTheStepThatHidTheObject() {
    JsonNode result = seeded("--fault=weak-read").json();
    assertThat(result.path("history").findValuesAsString("text"))
        .anyMatch(text -> text.endsWith("reads it through a weak reference"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "field % 128 == 127",
        "Math.floorMod(holder * 31 + field, 509) == 0",
        "++stores % 997 == 0"
      })
  void catchesABarrierThatFailsOnlyWhen(String condition) throws IOException {
    String members = condition.contains("stores") ? "static int stores;" : "";
    assertLoses(seeded("--barrier=" + barrier(members, "if (" + condition + ") return;")));
  }

  @Test
  void aBarrierThatLocksIsNotStoppedWhileItHoldsTheLock() throws IOException {
    Path file =
        barrier("final Object lock = new Object();", "synchronized (lock) { heap.shade(value); }");

    Invocation run =
        tricolor("stress", "--schedule=seeded", "--duration=500ms", "--barrier=" + file);

    assertThat(run.exit()).as(run.err()).isZero();
  }

  @Test
  void anOptionThatIsGivenIsNeverDrawnAndALossSaysWhatWas() {
    Set<String> drawn = new HashSet<>();
    JsonNode result =
        seeded("--barrier=none", "--seeds=8", "--deque-capacity=8", "--mutators=3").json();
    for (JsonNode run : result.path("runs")) {
      drawn.addAll(run.at("/episode/drawn").propertyNames());
      assertThat(run.at("/episode/mutators").asInt()).isEqualTo(3);
    }

    assertThat(drawn).contains("batch", "markers", "gogc").doesNotContain("deque-capacity");
    assertThat(result.at("/config/drawn").toString())
        .contains("markers")
        .doesNotContain("mutators");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    --collector=ruby --barrier=check-then-store | no step can fall between a hook and its store
    --collector=lua                             | no step can fall between a hook and its store
    --collector=stw --barrier=dijkstra          | dijkstra never ran
    --collector=stw --fault=null-store          | The faulty part never ran
    --fault=flag-before-address --collector=go  | The faulty part never ran
    --barrier=store-then-check --stacks=rescan  | no store buffers
    --workload=ring:window=10,messages=100      | a lost write would not show
    --workload=ring:window=10,messages=100      | never ran, so a bug in them would not show
    """)
  void saysWhatACleanResultDoesNotCover(String options, String words) {
    Invocation run =
        tricolor(("stress --schedule=seeded --duration=50ms --json=- " + options).split(" "));

    assertThat(run.json().has("violation")).isFalse();
    assertThat(run.err()).contains(words);
  }

  @Test
  void countsAGenerationalCollectorsCyclesAndPausesByKind() {
    JsonNode result = seeded("--fault=reentrant-collect").json();

    assertThat(result.at("/cyclesByKind/minor").asInt())
        .isPositive()
        .isEqualTo(result.at("/pausesByKind/minor/count").asInt());
    assertThat(result.at("/cyclesByKind/major").asInt())
        .isEqualTo(result.path("cycles").asInt() - result.at("/cyclesByKind/minor").asInt());
  }

  @Test
  void recordsTheColourAndTheOptionsInForce() {
    assertThat(seeded("--fault=allocate-white").json().at("/config/allocate").asString())
        .isEqualTo("white");
    JsonNode config =
        tricolor("stress", "--collector=nursery", "--remember=card", "--duration=10ms", "--json=-")
            .json()
            .path("config");
    assertThat(config.path("remember").asString()).isEqualTo("card");
    assertThat(config.path("allocate").asString()).isEqualTo("black");
  }

  @Test
  void aHistoryGoesBackToTheBirthOfAnObjectThatHasMoved() {
    JsonNode runs = seeded("--fault=sleeper-roots", "--seeds=6").json().path("runs");

    assertThat(runs.values())
        .anySatisfy(
            run -> {
              assertThat(run.at("/history/0/action").asString()).isEqualTo("allocate");
              assertThat(run.at("/history/0/cycle").asInt())
                  .isLessThan(run.at("/violation/cycle").asInt() - 1);
            });
  }

  @Test
  void aHeapThatHangsEndsInAReportOfWhereEachThreadIs() {
    var deadlock = new Turns(List::getFirst);
    Program waitsForEver = episode -> deadlock.await(episode.heap(), null, () -> false);

    Ending ending = run(deadlock, waitsForEver);

    assertThat(ending.outcome().exitCode()).isEqualTo(70);
    assertThat(ending.error())
        .contains("every thread waits for another", "tricolor-marker-1 is here");
  }

  @Test
  void aMutatorThatSpinsLetsARivalOfLowerPriorityRun() {
    var turns = new Turns(List::getFirst);
    var released = new AtomicBoolean();
    Program spins =
        episode -> {
          turns.setActive(true);
          episode
              .heap()
              .startThread(
                  "rival",
                  () -> {
                    turns.step();
                    released.set(true);
                  });
          try (Mutator mutator = episode.heap().attach()) {
            turns.before(mutator, "an operation");
            for (int round = 0; round < 100 && !released.get(); round++) {
              turns.spin();
            }
          }
        };

    assertThat(run(turns, spins).outcome().exitCode()).isZero();
    assertThat(released).isTrue();
  }

  @Test
  void runsAWorkloadToItsEnd() {
    JsonNode result = tricolor("stress", "--workload=binary-trees:depth=10", "--json=-").json();
    assertThat(result.at("/workload/checksum").longValue()).isEqualTo(135_854);
  }

  @Test
  void mergedShardsEqualOneProcess() {
    JsonNode whole = seeded("--barrier=none", "--seeds=3").json();
    String[] files = {folder.resolve("1.json").toString(), folder.resolve("2.json").toString()};
    for (int i = 0; i < files.length; i++) {
      tricolor(
          "stress",
          "--schedule=seeded",
          "--duration=5m",
          "--barrier=none",
          "--seeds=3",
          "--shard=" + (i + 1) + "/2",
          "--json=" + files[i]);
    }
    Invocation merged = tricolor("merge", files[1], files[0], "--json=-");
    assertLoses(merged);
    for (String key :
        List.of("/config", "/violation", "/history", "/cycles", "/lostObjects", "/pauses/count")) {
      assertThat(merged.json().at(key)).as(key).isEqualTo(whole.at(key));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --fault=spwn           | Did you mean 'spawn'?
          --schedule=fair        | unknown schedule
          --seeds=2 --shard=1/3  | must be 3 to
          --mutators=0           | --mutators must be 1 to 256
          --fault=allocate-white --allocate=black | contradicts
          """)
  void namesABadOption(String options, String message) {
    Invocation run = tricolor(("stress " + options).split(" "));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  private static Ending run(Turns turns, Program program) {
    var subject =
        new Subject(
            HeapConfig.builder().build(),
            NamedBarrier.builtIn("hybrid"),
            null,
            2,
            1,
            List.of(),
            null);
    var episode =
        new Episode(EpisodeKind.SCRIPTED, Draws.repeating(Map.of()), turns, program, 1, "", null);
    return new EpisodeRun(subject, episode, new Tally(subject))
        .run(() -> false, stopped -> {})
        .ending();
  }

  /** The hybrid barrier, after a statement of its own. */
  private Path barrier(String members, String statement) throws IOException {
    String source =
        """
      import dev.tricolor.core.barrier.*;
      public class Mine implements Barrier {
        %s
        public void beforeStore(BarrierContext heap, long holder, int field, long value) {
          %s
          heap.shade(heap.read(holder, field));
          heap.shade(value);
        }
      }
      """;
    return Files.writeString(folder.resolve("Mine.java"), source.formatted(members, statement));
  }

  private static Invocation seeded(String... options) {
    Stream<String> command = Stream.of("stress", "--schedule=seeded", "--duration=5m", "--json=-");
    return tricolor(Stream.concat(command, Stream.of(options)).toArray(String[]::new));
  }

  private static void assertLoses(Invocation run) {
    assertThat(run.exit()).as(run.err()).isEqualTo(1);
    assertThat(run.json().path("lostObjects").longValue()).as(run.err()).isPositive();
  }
}

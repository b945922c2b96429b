package dev.tricolor.lab.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.Heap;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.core.barrier.GenerationalBarrier;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.workload.source.SourceFile;
import dev.tricolor.lab.workload.source.UserCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whose fault an exception is, when a user's code is on the stack. */
class BlameTest {
  private static final List<String> MISTAKES =
      List.of(
          "throw new ArithmeticException();",
          "new java.util.ArrayList<>().get(0);",
          "m.clear(2);",
          "m.clear(-1);",
          "m.pop(3);",
          "m.load(1, 0, 1);",
          "m.store(1, 0, 0);",
          "m.readLong(0, 8);",
          "m.copyRange(0, 0, 0, 0, 2);",
          "m.storeGlobal(64, 0);",
          "m.allocate(1, -1, 0);",
          "m.loadWeak(1, 0);",
          "m.send(null, 0);",
          "m.spawn(child -> {}, 5);",
          "m.spawn(null);",
          "m.blocking(m::collect);",
          "HeapConfig.builder().markers(0);",
          "m.safepoint(); accept(m, which);");

  private static final int COLLECTS = MISTAKES.size();

  private static ObjIntConsumer<Mutator> user;

  @BeforeAll
  @SuppressWarnings("unchecked")
  static void compile(@TempDir Path folder) throws IOException {
    var cases = new StringBuilder();
    for (int i = 0; i < MISTAKES.size(); i++) {
      cases.append("case %d -> { %s }".formatted(i, MISTAKES.get(i)));
    }
    String source =
        """
        import dev.tricolor.concurrent.*;
        import dev.tricolor.core.barrier.*;
        public class Mine implements java.util.function.ObjIntConsumer<Mutator>, GenerationalBarrier {
          public void accept(Mutator m, int which) {
            switch (which) { %s case -1 -> throw new Error("mine", null, false, false) {}; default -> m.collect(); }
          }
          public void afterStore(GenerationalContext heap, long holder, int field, long value) {
            heap.read(field == 0 ? holder : -1, 2);
          }
        }
        """;
    Path file = Files.writeString(folder.resolve("Mine.java"), source.formatted(cases));
    user = new SourceFile(file.toString()).load(ObjIntConsumer.class);
  }

  @ParameterizedTest
  @EnumSource(names = {"GO", "REFCOUNT"})
  void aMistakeIsTheUsers(Collector collector) {
    try (Heap heap = Heap.open(HeapConfig.builder().collector(collector).build());
        Mutator m = heap.attach()) {
      m.allocate(m.push(2), 1, 8);
      for (int i = 0; i < MISTAKES.size(); i++) {
        int which = i;
        Throwable failure = catchThrowable(() -> user.accept(m, which));
        assertThatThrownBy(() -> Ending.of(failure, false, false), MISTAKES.get(i))
            .isInstanceOf(BadInputException.class)
            .hasMessageStartingWith("your code threw")
            .hasMessageEndingWith("at Mine.java:5");
      }
    }
  }

  @Test
  void soIsAnExceptionOfTheirOwnClassThatKeepsNoTrace() {
    assertThatThrownBy(() -> user.accept(null, -1)).matches(UserCode::threw);
  }

  @Test
  void soIsABarriersBadFieldOrReference() {
    HeapConfig config =
        HeapConfig.builder()
            .collector(Collector.NURSERY)
            .remember((GenerationalBarrier) user)
            .build();
    try (Heap heap = Heap.open(config);
        Mutator m = heap.attach()) {
      m.allocate(m.push(1), 2, 0);
      assertThatThrownBy(() -> m.store(0, 0, 0)).matches(UserCode::threw);
      assertThatThrownBy(() -> m.store(0, 1, 0)).matches(UserCode::threw);
    }
  }

  @Test
  void aFailureOfTheCollectorInASoundCallIsOurs() {
    var ours =
        new HeapListener() {
          @Override
          public void onPause(PauseKind kind, long start, long nanos, long safepoint, int slowest) {
            throw new IllegalArgumentException("ours");
          }
        };
    try (Heap heap =
            Heap.open(HeapConfig.builder().collector(Collector.STW).listener(ours).build());
        Mutator m = heap.attach()) {
      assertThatThrownBy(() -> user.accept(m, COLLECTS)).hasRootCauseMessage("ours");
      Ending ending = Ending.of(heap.failure().orElseThrow(), false, false);
      assertThat(ending.outcome()).isEqualTo(Outcome.BUG);
      assertThat(ending.error()).contains("a bug in Tricolor", "Mine.java:5");
    }
  }

  @Test
  void soIsAFailureOfTheCodeThatCallsTheUsers() {
    assertThatThrownBy(() -> UserCode.call("Mine.java", () -> List.of().getFirst()))
        .isNotInstanceOf(BadInputException.class);
  }
}

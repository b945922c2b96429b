package dev.tricolor.lab.pauses.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.pauses.run.Reason.Kind;
import dev.tricolor.lab.workload.NamedWorkload;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class AdviceTest {
  private static final int MIB = 1 << 20;
  private static final Pattern RESIZED = Pattern.compile("a (?:larger|smaller|lower) --([a-z-]+)");

  @ParameterizedTest
  @CsvSource({
    "NURSERY, REMEMBERED_FIELDS, MINOR, 1, --remember card, --remember card",
    "NURSERY, LIVE_OBJECTS, MINOR, 1, a smaller --nursery, a larger --nursery",
    "LUA_5_4, REMEMBERED_FIELDS, MINOR, 1, --collector nursery --remember card, --collector nursery",
    "STW, LIVE_OBJECTS, FULL, 1, --collector go, a larger --heap",
    "GO, BEHIND, , 1, a larger --gogc, a larger --gogc",
    "GO, LIVE_OBJECTS, FULL, 60, a larger --heap, a larger --heap",
    "GO, BEHIND, , 60, a larger --heap, a larger --heap",
    "ZGC, BEHIND, , 1, a larger --heap, a larger --heap",
    "LUA, LIVE_OBJECTS, STEP, 1, a lower --stepmul, a larger --pause",
    "RUBY_3, STACK_SLOTS, MINOR, 1, a shallower stack, a larger --gogc"
  })
  void suitsTheReasonAndTheCollector(
      Collector collector, Kind kind, PauseKind pause, int peakMib, String shorten, String lessen) {
    var advice = new Advice(in64Mib(collector), (long) peakMib * MIB);
    var reason = new Reason(kind, pause, "");

    assertThat(advice.toShorten(reason)).startsWith(shorten);
    assertThat(advice.toLessen(reason)).startsWith(lessen);
  }

  @ParameterizedTest
  @EnumSource(Collector.class)
  void neverNamesASizeThatTheCollectorIgnores(Collector collector) {
    var advice = new Advice(in64Mib(collector), MIB);
    for (Kind kind : Kind.values()) {
      for (PauseKind pause : PauseKind.values()) {
        var reason = new Reason(kind, pause, "");

        assertThat(
                RESIZED.matcher(advice.toShorten(reason) + " " + advice.toLessen(reason)).results())
            .allMatch(
                option ->
                    option.group(1).equals("heap")
                        || CollectorFacts.of(collector).takes(option.group(1)));
      }
    }
  }

  private static RunConfig in64Mib(Collector collector) {
    return RunConfig.of(
        NamedWorkload.resolve("ring", List.of(), new PrintWriter(new StringWriter())),
        NamedBarrier.builtIn("hybrid"),
        HeapConfig.builder().collector(collector).capacity(64 * MIB).build(),
        1,
        null,
        Duration.ZERO,
        Timing.DEFAULT,
        1);
  }
}

package dev.tricolor.lab.pauses.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.thread.WorkLog.Work;
import dev.tricolor.lab.door.Effort;
import dev.tricolor.lab.pauses.measure.Latencies;
import dev.tricolor.lab.pauses.measure.LongestDelay;
import dev.tricolor.lab.pauses.measure.Recording;
import dev.tricolor.lab.pauses.run.Reason.Kind;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Gives events with known times, since a real run's are the machine's to decide. */
class ReasonTest {
  private static final long MS = 1_000_000;

  private final LongestDelay longest = new LongestDelay();
  private final Recording heap = new Recording(List.of(longest), new Latencies(0), MS, null);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2000000 | 10      | 5      | STACK_SLOTS       | scanned 2,000,000 stack slots
          3       | 2000000 | 5      | REMEMBERED_FIELDS | read 2,000,000 remembered fields
          3       | 10      | 400000 | LIVE_OBJECTS      | traced 400,000 live objects
          900000  | 10      | 100000 | STACK_SLOTS       | scanned 900,000 stack slots and traced 100,000 live objects
          """)
  void aPauseIsPutDownToItsLargestWork(
      long slots, long remembered, long objects, Kind kind, String words) {
    work(Effort.OF_PAUSE, Work.STACK_SLOTS, slots);
    work(Effort.OF_PAUSE, Work.REMEMBERED_FIELDS, remembered);
    work(Effort.OF_PAUSE, Work.OBJECTS, objects);
    heap.onPause(PauseKind.MINOR, 10 * MS, 8 * MS, 0, -1);
    heap.onDelay(1, DelayCause.PAUSE, 10 * MS, 9 * MS);

    assertThat(reason()).isEqualTo(new Reason(kind, PauseKind.MINOR, "a minor pause " + words));
  }

  @Test
  void thePauseMayBeHeardOfAfterTheDelayAndOthersAreIgnored() {
    work(Effort.OF_PAUSE, Work.STACK_SLOTS, 9_000_000);
    heap.onPause(PauseKind.FULL, 0, 30 * MS, 0, -1);
    heap.onDelay(3, DelayCause.PAUSE, 40 * MS, 9 * MS);
    work(Effort.OF_PAUSE, Work.OBJECTS, 400_000);
    heap.onPause(PauseKind.FULL, 40 * MS, 8 * MS, 0, -1);
    heap.onPause(PauseKind.MINOR, 60 * MS, 20 * MS, 0, -1);
    heap.onDelay(2, DelayCause.SWEEP, 90 * MS, MS);

    assertThat(reason().clause()).isEqualTo("a full pause traced 400,000 live objects");
    assertThat(longest.mutator()).isEqualTo(3);
    assertThat(longest.account().start()).isEqualTo(39 * MS);
  }

  @Test
  void aShortPauseIsNotBlamedForALongWaitAfterIt() {
    heap.onPause(PauseKind.MARK_END, 10 * MS, MS / 100, 0, -1);
    work(0, Work.OFF_CORE_NANOS, 4 * MS);
    heap.onDelay(0, DelayCause.PAUSE, 10 * MS, 4 * MS);

    assertThat(reason().kind()).isEqualTo(Kind.NO_CORE);
    assertThat(reason().clause()).contains("stopped for only 10.0 us", "waited for a core");
  }

  @Test
  void aPauseThatWaitedNamesTheMutatorThatItWaitedFor() {
    heap.onPause(PauseKind.MARK_START, 10 * MS, 4 * MS, 3 * MS, 7);
    heap.onDelay(0, DelayCause.PAUSE, 10 * MS, 4 * MS);

    assertThat(reason().clause()).startsWith("a mark-start pause waited 3.00 ms for mutator 7");
  }

  @Test
  void aCascadeIsNotBlamedOnThePauseThatWaitedForIt() {
    work(0, Work.OBJECTS, 900_000);
    heap.onDelay(0, DelayCause.CASCADE, 10 * MS, 100 * MS);
    heap.onPause(PauseKind.MINOR, 20 * MS, 91 * MS, 90 * MS, 0);

    assertThat(reason().clause()).startsWith("the mutator freed 900,000 objects");
  }

  @Test
  void workThatCannotFillThePauseIsNotGivenAsItsReason() {
    work(Effort.OF_PAUSE, Work.OBJECTS, 3);
    heap.onPause(PauseKind.FULL, 10 * MS, 4 * MS, 0, -1);
    work(0, Work.RAN_PAUSE, 1);
    heap.onDelay(0, DelayCause.PAUSE, 10 * MS, 4 * MS);

    assertThat(reason().kind()).isEqualTo(Kind.UNEXPLAINED);
    assertThat(reason().clause()).contains("too little to explain it");
  }

  @ParameterizedTest
  @CsvSource({"1, BEHIND, false", "7, BEHIND, true", "9, NO_CORE, true"})
  void anAssistThatLostItsCoreSaysSo(long offCoreMs, Kind kind, boolean saysSo) {
    work(0, Work.OBJECTS, 5000);
    work(0, Work.OFF_CORE_NANOS, offCoreMs * MS);
    heap.onDelay(0, DelayCause.ASSIST, 10 * MS, 10 * MS);

    assertThat(reason().kind()).isEqualTo(kind);
    assertThat(reason().clause()).startsWith("the mutator traced 5,000 live objects");
    assertThat(reason().clause().contains("for a core")).isEqualTo(saysSo);
  }

  @ParameterizedTest
  @CsvSource({
    "19, BEHIND, for a cycle that found 700 live objects",
    "11, NO_CORE, 1.00 ms for the markers"
  })
  void aWaitForTheMarkersEndsWhenMarkingDoes(long markEndMs, Kind kind, String words) {
    heap.onDelay(0, DelayCause.ASSIST, 10 * MS, 10 * MS);
    heap.onCycle(
        new CycleReport(
            1,
            false,
            new CycleReport.Times(2 * MS, markEndMs * MS, 30 * MS, 0, 0, 0, 0, 0, 0),
            new CycleReport.Sizes(0, 0, 0, 700, 0, 0, 0, 0, 0),
            new CycleReport.Work(0, 0, 0, 0, 0, 0),
            new CycleReport.Spans(0, 0, 0, 0),
            null));

    assertThat(reason().kind()).isEqualTo(kind);
    assertThat(reason().clause()).contains(words);
  }

  private void work(int mutator, Work work, long amount) {
    heap.onEffort(mutator, work.ordinal(), amount);
  }

  private Reason reason() {
    return Reason.of(longest.account(), false);
  }
}

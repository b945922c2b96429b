package dev.tricolor.lab.correctness.stress.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.ViolationException;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.lab.correctness.stress.schedule.Interleaver;
import dev.tricolor.lab.door.LabHeap;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The record's broken twins: mutators that leave out one kind of write. */
class RecordTest {
  private static final List<String> PROGRAM =
      List.of(
          "allocate 0 6 16",
          "store-global 3 0",
          "allocate 1 0 8",
          "store 0 0 1",
          "store 0 1 1",
          "store 0 2 1",
          "store-null 0 1",
          "clear-range 0 2 1",
          "copy-range 0 0 0 3 1",
          "swap 0 4 1",
          "write 0 7");

  @Test
  void aSoundMutatorPassesTheAudit() {
    assertThat(audit("nothing").checksum()).as("objects audited").isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          storeGlobal | global 3 holds null, not object #1
          store       | field 0 of object #1 holds null, not object #2
          storeNull   | field 1 of object #1 holds object #2, not null
          clearRange  | field 2 of object #1 holds object #2, not null
          copyRange   | field 3 of object #1 holds null, not object #2
          swap        | field 4 of object #1 holds object #2, not null
          writeLong   | the payload of object #1 ends with 0x0, not 0x700000007
          """)
  void aWriteThatIsLeftOutIsNamed(String method, String message) {
    assertThatThrownBy(() -> audit(method))
        .isInstanceOf(ViolationException.class)
        .hasMessageContaining(message);
  }

  @Test
  void whatStaysAfterTheGlobalsAreClearedIsALeak() {
    assertThatThrownBy(() -> audit("close"))
        .hasMessageContaining("2 objects and 2 spans are still in use");
  }

  @Test
  void aValueIsUnknownOnlyWhileWritesOverlap() {
    var object = new ObjectRecord(1, 1, 0, null);
    int unknown = ObjectRecord.UNKNOWN.id();

    long read = object.beginRead(0);
    long first = object.beginWrite(0);
    long second = object.beginWrite(0);
    assertThat(object.endWrite(0, first, 5)).isEqualTo(unknown);
    assertThat(object.endWrite(0, second, 6)).isEqualTo(unknown);
    assertThat(object.endRead(0, read)).isEqualTo(unknown);
    assertThat(object.endRead(0, object.beginRead(0))).isEqualTo(unknown);
    object.endWrite(0, object.beginWrite(0), 7);
    assertThat(object.endRead(0, object.beginRead(0))).isEqualTo(7);
  }

  /** Stamps are still written. A mutator that is not closed stays blocked, with its stack. */
  private static EpisodeState audit(String leftOut) {
    var last = new AtomicReference<CycleReport>();
    var listener =
        new HeapListener() {
          @Override
          public void onCycle(CycleReport cycle) {
            last.set(cycle);
          }
        };
    HeapConfig config =
        HeapConfig.builder().capacity(1 << 20).verify(true).listener(listener).build();
    try (var heap = new LabHeap(config);
        Mutator real = heap.attach()) {
      var episode =
          new EpisodeState(
              heap, config, Interleaver.NONE, () -> Objects.requireNonNull(last.get()));
      var record = new HeapRecord(config.globals());
      var audit = new Audit(episode, record);
      var run = new Interpreter(episode, record, 0, without(leftOut, real), child -> {});
      PROGRAM.forEach(text -> run.execute(ProgramOperation.parse(text)));
      real.pop(leftOut.equals("close") ? 0 : 2);
      real.blocking(audit::run);
      return episode;
    }
  }

  private static Mutator without(String leftOut, Mutator real) {
    return (Mutator)
        Proxy.newProxyInstance(
            Mutator.class.getClassLoader(),
            new Class<?>[] {Mutator.class},
            (proxy, method, arguments) ->
                method.getName().equals(leftOut)
                        && !(leftOut.equals("writeLong") && arguments[1].equals(0))
                    ? null
                    : method.invoke(real, arguments));
  }
}

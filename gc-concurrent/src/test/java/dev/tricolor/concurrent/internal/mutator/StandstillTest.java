package dev.tricolor.concurrent.internal.mutator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.thread.Events;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Threads;
import dev.tricolor.core.internal.memory.Memory;
import dev.tricolor.core.internal.object.ObjectSpace;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StandstillTest implements HeapListener {
  private final List<long[]> stops = new ArrayList<>();
  private final Threads threads = new Threads(Scheduler.SYSTEM);
  private final World world = new World(threads, new Events(threads, List.of(this)), 0);
  private final MutatorState waiting = newMutator();
  private final MutatorState asleep = newMutator();

  @Override
  public void onStopped(long cycle, long start, long nanos) {
    stops.add(new long[] {cycle, start, start + nanos});
  }

  @Test
  void lastsUntilTheLastWaitingMutatorRunsAgain() {
    waiting.unblock();
    long blocked = waiting.blockForPause();
    long request = world.stopAll(DelayCause.PAUSE);
    world.resumeAll(PauseKind.FULL, 7);
    asleep.unblock();
    assertThat(stops).isEmpty();
    long beforeWaking = world.events().now();

    waiting.unblock(DelayCause.PAUSE, blocked);

    assertThat(stops).hasSize(1);
    assertThat(stops.getFirst()).startsWith(7, request);
    assertThat(stops.getFirst()[2]).isGreaterThanOrEqualTo(beforeWaking);
  }

  @Test
  void endsWhereTheNextPauseBegins() {
    waiting.unblock();
    waiting.blockForPause();
    long first = world.stopAll(DelayCause.PAUSE);
    world.resumeAll(PauseKind.MARK_START, 1);

    long second = world.stopAll(DelayCause.PAUSE);

    assertThat(stops).containsExactly(new long[] {1, first, second});
  }

  private MutatorState newMutator() {
    var plain = new PlainAccess(new ObjectSpace(Memory.allocate(16)));
    return world.add(0, id -> new MutatorState(id, world, (owner, marking) -> plain));
  }
}

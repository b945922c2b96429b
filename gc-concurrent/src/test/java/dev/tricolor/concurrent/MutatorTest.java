package dev.tricolor.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MutatorTest {
  private final Heaps heaps = new Heaps();
  private final Heap heap = heaps.open(Heaps.verified().capacity(8 << 20));
  private final Mutator m = heap.attach();

  @AfterEach
  void close() {
    m.close();
    heap.close();
  }

  @Test
  void swapAndCompareAndSetReturnWhatTheFieldHeld() {
    m.push(4);
    m.allocate(0, 1, 0);
    stamped(1, 11);
    stamped(2, 22);
    m.swap(0, 0, 1);
    assertThat(m.isNull(1)).isTrue();
    assertThat(m.compareAndSet(0, 0, 1, 2)).isFalse();
    assertThat(m.readLong(1, 0)).isEqualTo(11);
    assertThat(m.compareAndSet(0, 0, 1, 2)).isTrue();
    m.load(3, 0, 0);
    assertThat(m.readLong(3, 0)).isEqualTo(22);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, '0,0,1,2,4'", "1, 0, '1,2,3,3,4'"})
  void overlappingRangesCopyAsIfThroughABuffer(int from, int to, String expected) {
    m.push(2);
    m.allocate(0, 5, 0);
    for (int i = 0; i < 5; i++) {
      stamped(1, i);
      m.store(0, i, 1);
    }
    m.copyRange(0, from, 0, to, 3);
    var stamps = new StringJoiner(",");
    for (int i = 0; i < 5; i++) {
      m.load(1, 0, i);
      stamps.add(Long.toString(m.readLong(1, 0)));
    }
    assertThat(stamps).hasToString(expected);
  }

  @Test
  void aMailboxKeepsWhatWaitsInItAliveAndInOrder() {
    m.push(1);
    for (int i = 0; i <= Mailbox.CAPACITY; i++) {
      stamped(0, i);
      assertThat(m.send(m.mailbox(), 0)).isEqualTo(i < Mailbox.CAPACITY);
    }
    m.clear(0);
    assertThat(heaps.liveObjects(m)).isEqualTo(Mailbox.CAPACITY);
    for (int i = 0; i < Mailbox.CAPACITY; i++) {
      assertThat(m.receive(0)).isTrue();
      assertThat(m.readLong(0, 0)).isEqualTo(i);
    }
    assertThat(m.receive(0)).isFalse();
  }

  @Test
  void aSpawnedMutatorKeepsItsArgumentsAliveWhileItIsBlocked() {
    var go = new CompletableFuture<Void>();
    var seen = new CompletableFuture<Long>();
    stamped(m.push(1), 42);
    m.spawn(
        child -> {
          child.blocking(go::join);
          seen.complete(child.readLong(0, 0));
        },
        0);
    m.clear(0);
    assertThat(heaps.liveObjects(m)).isEqualTo(1);
    go.complete(null);
    assertThat(seen.join()).isEqualTo(42);
  }

  @Test
  void mistakesAreRefusedAndLeaveTheHeapRunning() {
    m.push(2);
    m.allocate(0, 2, 8);
    assertThatThrownBy(() -> m.load(1, 0, 2)).hasMessageContaining("has 2 fields, so no field 2");
    assertThatThrownBy(() -> m.store(1, 0, 0)).isInstanceOf(NullPointerException.class);
    assertThatThrownBy(() -> m.clear(2)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> m.writeLong(0, 1, 0)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> m.storeGlobal(-1, 0)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> m.copyRange(0, 1, 0, 0, 2))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> m.allocate(1, -1, 0)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> m.allocate(1, 0, 9 << 20)).isInstanceOf(HeapFullException.class);
    assertThatThrownBy(() -> m.loadWeak(1, 0)).hasMessageContaining("weak");
    assertThatThrownBy(() -> m.pop(3)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> m.blocking(() -> m.clear(0))).hasMessageContaining("inside blocking");
    assertThat(heaps.liveObjects(m)).isEqualTo(1);
  }

  @Test
  void aClosedMutatorHasNoRootsAndNoMailbox() {
    stamped(m.push(1), 1);
    m.close();
    assertThatThrownBy(m::safepoint).hasMessageContaining("closed");
    try (Mutator other = heap.attach()) {
      assertThat(other.send(m.mailbox(), other.push(1))).isFalse();
      assertThat(heaps.liveObjects(other)).isZero();
    }
  }

  private void stamped(int slot, long stamp) {
    m.allocate(slot, 0, Long.BYTES);
    m.writeLong(slot, 0, stamp);
  }
}

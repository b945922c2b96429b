package dev.tricolor.lab.scaling;

import com.carrotsearch.hppc.LongArrayList;
import dev.tricolor.concurrent.Stealing;
import dev.tricolor.concurrent.internal.work.GrayDeque;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The real deques and a shared stack, with the time that it takes to reach another's work. */
final class VirtualSupply {
  private final GrayDeque[] deques;
  private final Contended[] tops;
  private final LongArrayList shared = new LongArrayList();
  private final Contended sharedLock;
  private final boolean dequesAreOpen;
  private final long stealPicos;
  private long inDeques;

  VirtualSupply(int markers, int dequeCapacity, Stealing policy, long stealPicos) {
    this.deques =
        Stream.generate(() -> new GrayDeque(dequeCapacity))
            .limit(markers)
            .toArray(GrayDeque[]::new);
    this.tops =
        IntStream.range(0, markers)
            .mapToObj(owner -> new Contended(owner, stealPicos))
            .toArray(Contended[]::new);
    this.sharedLock = new Contended(0, stealPicos);
    this.dequesAreOpen = policy.victim() != Stealing.Victim.NONE;
    this.stealPicos = stealPicos;
  }

  long stealPicos() {
    return stealPicos;
  }

  boolean hasWorkToTake() {
    return hasShared() || (dequesAreOpen && inDeques > 0);
  }

  boolean hasShared() {
    return !shared.isEmpty();
  }

  int size(int marker) {
    return deques[marker].size();
  }

  /** Returns how many of the first {@code count} entries fitted. */
  int push(int marker, LongArrayList entries, int count) {
    int pushed = deques[marker].push(entries.buffer, count);
    inDeques += pushed;
    return pushed;
  }

  void pop(int marker, LongArrayList into, int wanted) {
    into.ensureCapacity(into.size() + wanted);
    int popped = deques[marker].pop(into.buffer, into.size(), wanted);
    into.elementsCount += popped;
    inDeques -= popped;
  }

  // Each of the following starts at `now`, and returns when it is done.

  long steal(int thief, int victim, LongArrayList into, int count, long now) {
    for (int taken = 0; taken < count; taken++) {
      into.add(deques[victim].steal());
    }
    inDeques -= count;
    return Math.max(now + stealPicos, tops[victim].update(thief, now));
  }

  long share(int marker, LongArrayList entries, int from, int to, long now) {
    shared.add(entries.buffer, from, to - from);
    return sharedLock.update(marker, now);
  }

  long takeShared(int marker, LongArrayList into, int wanted, long now) {
    int count = Math.min(wanted, shared.size());
    shared.elementsCount -= count;
    into.add(shared.buffer, shared.size(), count);
    return sharedLock.update(marker, now);
  }
}

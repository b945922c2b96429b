package dev.tricolor.lab.correctness.stress;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.workload.Adversary;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** The threads that run the workload, one mutator each. */
final class StressWorkers {
  private final LabHeap heap;
  private final Workload program;
  private final Delays delays;

  private final AtomicInteger working = new AtomicInteger();
  private final LongAdder checksum = new LongAdder();
  private final LongAdder operations = new LongAdder();
  private volatile boolean timeIsUp;

  StressWorkers(LabHeap heap, Workload program, Delays delays) {
    this.heap = heap;
    this.program = program;
    this.delays = delays;
  }

  /** With {@code repeats}, a workload that ends starts again until it is dismissed. */
  void start(int mutators, SplittableRandom seeds, boolean repeats) {
    working.set(mutators);
    for (int index = 0; index < mutators; index++) {
      var member = new Member(index, seeds.split());
      heap.startThread("worker-" + index, () -> work(member, repeats));
    }
  }

  boolean hasFinished() {
    return working.get() == 0;
  }

  /** Returns when each has finished the operation that it is in. */
  void dismiss() {
    timeIsUp = true;
    heap.signal();
    heap.await(this::hasFinished);
  }

  /** The checksum leaves out any mutator that a failure cut short. */
  StressFigures.Work figures() {
    return new StressFigures.Work(checksum.sum(), operations.sum());
  }

  private void work(Member member, boolean repeats) {
    try {
      do {
        try (Mutator mutator = heap.attach()) {
          // Other workloads need every operation that they can get, to reach their end.
          member.limit =
              program instanceof Adversary
                  ? new MoveLimit(mutator, heap, delays, member.random)
                  : null;
          checksum.add(program.run(mutator, member));
        }
      } while (repeats && !timeIsUp);
    } finally {
      operations.add(member.operations);
    }
    working.decrementAndGet();
    heap.signal();
  }

  private final class Member implements Workload.Worker {
    private final int index;
    private final SplittableRandom random;
    private @Nullable MoveLimit limit;
    private long operations;

    Member(int index, SplittableRandom random) {
      this.index = index;
      this.random = random;
    }

    @Override
    public int index() {
      return index;
    }

    @Override
    public SplittableRandom random() {
      return random;
    }

    @Override
    public boolean next() {
      delays.step();
      if (limit != null) {
        limit.spend(() -> timeIsUp);
      }
      if (timeIsUp) {
        return false;
      }
      operations++;
      return true;
    }
  }
}

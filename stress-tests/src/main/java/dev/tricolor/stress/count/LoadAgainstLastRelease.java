package dev.tricolor.stress.count;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.concurrent.internal.collector.refcount.CountedFields;
import dev.tricolor.concurrent.internal.collector.refcount.Counts;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectSpace;
import dev.tricolor.core.verify.Violation;
import dev.tricolor.stress.Race;
import dev.tricolor.stress.Scratch;
import dev.tricolor.stress.Stagger;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** One mutator loads a field that has its target's only count, while another overwrites it. */
@Outcome(id = "held", expect = ACCEPTABLE, desc = "The load came first, and has the only count.")
@Outcome(id = "freed", expect = ACCEPTABLE, desc = "The store came first: the load sees null.")
public abstract class LoadAgainstLastRelease extends Race implements CountedFields.Releases {
  private static final int HOLDER = 1;
  private static final int TARGET = 4;

  private final ObjectSpace objects = new ObjectSpace(Scratch.take());
  private final Counts counts = new Counts(Scratch.take());
  private final AtomicInteger frees = new AtomicInteger();
  private final CountedFields fields;
  private int loaded;

  LoadAgainstLastRelease(UnaryOperator<CountedFields> part) {
    fields = part.apply(new CountedFields(objects, counts, this, Scheduler.SYSTEM));
    objects.initialize(HOLDER, Kind.ORDINARY, 1, 0);
    objects.writeRelease(HOLDER, 0, TARGET);
    counts.born(TARGET, /* hasFields= */ false);
  }

  @Override
  public final void release(int object) {
    if (object != Layout.NULL && counts.decrement(object) == 1) {
      frees.incrementAndGet();
    }
  }

  @Override
  public final RuntimeException broken(Violation.Rule rule, int object, String detail) {
    return new IllegalStateException(detail);
  }

  final void load() {
    meet();
    Stagger.briefly();
    loaded = fields.load(HOLDER, 0);
  }

  final void overwrite() {
    meet();
    Stagger.briefly();
    fields.put(HOLDER, 0, Layout.NULL);
  }

  final String outcome() {
    if (loaded == Layout.NULL) {
      return frees.get() == 1 && counts.of(TARGET) == 0 ? "freed" : "miscounted";
    }
    return frees.get() > 0 ? "dangling" : counts.of(TARGET) == 1 ? "held" : "miscounted";
  }

  @JCStressTest
  @JCStressMeta(LoadAgainstLastRelease.class)
  @Outcome(id = "dangling", expect = FORBIDDEN, desc = "The load has an object that was freed.")
  @State
  public static class Shipped extends LoadAgainstLastRelease {
    public Shipped() {
      super(sound -> sound);
    }

    @Actor
    public void first() {
      load();
    }

    @Actor
    public void second() {
      overwrite();
    }

    @Arbiter
    public void judge(L_Result result) {
      result.r1 = outcome();
    }
  }

  /** Trusts the field to keep its target alive until the count is up. */
  @JCStressTest
  @JCStressMeta(LoadAgainstLastRelease.class)
  @Outcome(
      id = "dangling",
      expect = ACCEPTABLE_INTERESTING,
      desc = "The load has an object that was freed.")
  @State
  public static class Borrowed extends LoadAgainstLastRelease {
    public Borrowed() {
      super(
          sound ->
              new CountedFields(sound) {
                @Override
                public int load(int holder, int field) {
                  int target = objects.readAcquire(holder, field);
                  Stagger.briefly();
                  if (target != Layout.NULL) {
                    counts.increment(target);
                  }
                  return target;
                }
              });
    }

    @Actor
    public void first() {
      load();
    }

    @Actor
    public void second() {
      overwrite();
    }

    @Arbiter
    public void judge(L_Result result) {
      result.r1 = outcome();
    }
  }
}

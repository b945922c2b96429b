package dev.tricolor.stress.relocate;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.concurrent.internal.collector.zgc.Colors;
import dev.tricolor.concurrent.internal.collector.zgc.Healing;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectSpace;
import dev.tricolor.stress.Race;
import dev.tricolor.stress.Scratch;
import dev.tricolor.stress.Stagger;
import java.util.function.UnaryOperator;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** One mutator has loaded a bad reference and heals its field, while another stores into it. */
@Outcome(id = "stored", expect = ACCEPTABLE, desc = "The field holds what was stored.")
public abstract class HealAgainstStore extends Race {
  private static final int HOLDER = 1;
  private static final int OLD = 4;
  private static final int NEW = 8;

  private final ObjectSpace objects = new ObjectSpace(Scratch.take());
  private final Colors colors = new Colors();
  private final Healing healing;

  HealAgainstStore(UnaryOperator<Healing> part) {
    healing = part.apply(new Healing(objects.memory(), Scheduler.SYSTEM));
    objects.initialize(HOLDER, Kind.ORDINARY, 1, 0);
    objects.writeRelease(HOLDER, 0, colors.paint(OLD));
    colors.startMarking();
  }

  final void load() {
    meet();
    int stored = objects.readAcquire(HOLDER, 0);
    if (!colors.isGood(stored)) {
      // A real barrier marks or copies the object here.
      Stagger.briefly();
      healing.heal(Layout.fieldOffset(HOLDER, 0), stored, colors.paint(Colors.address(stored)));
    }
  }

  final void store() {
    meet();
    Stagger.briefly();
    objects.writeRelease(HOLDER, 0, colors.paint(NEW));
  }

  final String outcome() {
    return objects.readAcquire(HOLDER, 0) == colors.paint(NEW) ? "stored" : "lost write";
  }

  @JCStressTest
  @JCStressMeta(HealAgainstStore.class)
  @Outcome(id = "lost write", expect = FORBIDDEN, desc = "Healing has put the old reference back.")
  @State
  public static class Shipped extends HealAgainstStore {
    public Shipped() {
      super(sound -> sound);
    }

    @Actor
    public void first() {
      load();
    }

    @Actor
    public void second() {
      store();
    }

    @Arbiter
    public void judge(L_Result result) {
      result.r1 = outcome();
    }
  }

  /** Heals with a plain store. */
  @JCStressTest
  @JCStressMeta(HealAgainstStore.class)
  @Outcome(
      id = "lost write",
      expect = ACCEPTABLE_INTERESTING,
      desc = "Healing has put the old reference back.")
  @State
  public static class PlainHeal extends HealAgainstStore {
    public PlainHeal() {
      super(
          sound ->
              new Healing(sound) {
                @Override
                protected void replace(long fieldOffset, int bad, int good) {
                  memory.putInt(fieldOffset, good);
                }
              });
    }

    @Actor
    public void first() {
      load();
    }

    @Actor
    public void second() {
      store();
    }

    @Arbiter
    public void judge(L_Result result) {
      result.r1 = outcome();
    }
  }
}

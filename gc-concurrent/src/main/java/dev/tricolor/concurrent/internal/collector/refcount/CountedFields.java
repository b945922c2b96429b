package dev.tricolor.concurrent.internal.collector.refcount;

import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Scheduler.Point;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectSpace;
import dev.tricolor.core.verify.Violation.Rule;

/** Takes counts on behalf of one mutator, while others store into the same fields and free. */
public class CountedFields {
  /**
   * Even once, the slot would have to be freed, reused and stored again between two instructions.
   */
  private static final int MOST_DEAD_SIGHTINGS = 1000;

  protected final ObjectSpace objects;
  protected final Counts counts;
  protected final Releases releases;
  protected final Scheduler scheduler;

  /** Where counts are given up. */
  public interface Releases {
    /** It frees the object if the count was the last. Null is ignored. */
    void release(int object);

    /** Stops the heap, and returns what to throw. */
    RuntimeException broken(Rule rule, int object, String detail);
  }

  public CountedFields(ObjectSpace objects, Counts counts, Releases releases, Scheduler scheduler) {
    this.objects = objects;
    this.counts = counts;
    this.releases = releases;
    this.scheduler = scheduler;
  }

  protected CountedFields(CountedFields original) {
    this(original.objects, original.counts, original.releases, original.scheduler);
  }

  /** For an object that this mutator has a count of. Null is ignored. */
  public final void retain(int object) {
    if (object != Layout.NULL && counts.increment(object) == 0) {
      throw releases.broken(
          Rule.DANGLING, object, "its count was raised after it had fallen to zero");
    }
  }

  /**
   * The field's target, with a count. The target can die between the read and the increment, and
   * its slot can be reused. So the count rises only from above zero, and stands only if the field
   * still leads there.
   */
  public int load(int holder, int field) {
    for (int deadSightings = 0, target;
        (target = objects.readAcquire(holder, field)) != Layout.NULL; ) {
      scheduler.reach(Point.AFTER_READ);
      boolean isCounted = counts.tryIncrement(target);
      if (objects.readAcquire(holder, field) != target) {
        releases.release(isCounted ? target : Layout.NULL);
      } else if (isCounted) {
        return target;
      } else if (scheduler.takesTurns() || ++deadSightings == MOST_DEAD_SIGHTINGS) {
        throw releases.broken(
            Rule.DANGLING, target, "its count is zero, and a field still leads to it");
      }
    }
    return Layout.NULL;
  }

  /**
   * The field takes over a count of the value. The old target is released once nobody can load it.
   */
  public void put(int holder, int field, int value) {
    releases.release(objects.exchange(holder, field, value));
  }

  /** Returns what the field held, with a count. */
  final int compareAndExchange(int holder, int field, int expected, int value) {
    retain(value);
    while (objects.compareAndExchange(holder, field, expected, value) != expected) {
      int found = load(holder, field);
      releases.release(found == expected ? found : value);
      if (found != expected) {
        return found;
      }
    }
    return expected;
  }
}

package dev.tricolor.lab.door;

import dev.tricolor.concurrent.internal.cycle.Plan;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectHeader;
import dev.tricolor.core.internal.space.Forwarding;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Reads a heap in which no other thread is running, and changes nothing. It may be given any
 * reference, however bad.
 */
public final class Onlooker {
  private final Plan plan;
  private final World world;
  private final Space space;

  Onlooker(Plan plan, World world) {
    this.plan = plan;
    this.world = world;
    this.space = plan.space();
  }

  /** Whether a pause has stopped every mutator. */
  public boolean isWorldStopped() {
    return world.isInPause() && world.running() == 0;
  }

  /** Negative if no whole object is there. */
  public int fields(int reference) {
    long header = header(reference);
    return reference != Layout.NULL && ObjectHeader.isObject(header)
        ? ObjectHeader.fields(header)
        : -1;
  }

  /** The first word of its payload, or 0 if there is none. */
  public long firstWord(int reference) {
    return fields(reference) >= 0 && ObjectHeader.payloadBytes(header(reference)) >= Long.BYTES
        ? orElse(() -> space.objects().readPayload(reference, 0), 0L)
        : 0;
  }

  /** Whether a copier has claimed the header, or has left an address in it. */
  public boolean isBeingLeft(int reference) {
    return Forwarding.isClaimed(header(reference)) || Forwarding.hasMoved(header(reference));
  }

  /** The address that the header forwards to, or else the same one. */
  public int forwarded(int reference) {
    long header = header(reference);
    return Forwarding.hasMoved(header) ? Forwarding.copyOf(header) : reference;
  }

  /** A field as it is stored, which need not be an address. */
  public int bits(int holder, int field) {
    return orElse(() -> space.objects().readAcquire(holder, field), Layout.NULL);
  }

  /** The object that a field's bits lead to. */
  public int referent(int bits) {
    return orElse(() -> plan.referent(bits), Layout.NULL);
  }

  /** White for an object in a region, which has no mark. */
  public Color color(int object) {
    return orElse(() -> space.marks().color(object), Color.WHITE);
  }

  /** If not, an object is black from the moment that it is found. */
  public boolean hasExactColors() {
    return space.marks().areExact();
  }

  public String remarkOn(int object) {
    return orElse(() -> plan.remarkOn(object), "");
  }

  public String remarkOn(int holder, int field) {
    return orElse(() -> plan.remarkOn(holder, field), "");
  }

  /** Every object in the spans, live or not. */
  public void forEachObject(IntConsumer visitor) {
    space.forEachObject(visitor);
  }

  public static int spanOf(int reference) {
    return Integer.divideUnsigned(reference, Span.GRANULES);
  }

  private long header(int reference) {
    return reference == Layout.NULL ? 0 : orElse(() -> space.objects().header(reference), 0L);
  }

  private static <T> T orElse(Supplier<T> reading, T outsideTheArena) {
    try {
      return reading.get();
    } catch (IndexOutOfBoundsException outside) {
      return outsideTheArena;
    }
  }
}

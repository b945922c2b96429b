package dev.tricolor.concurrent;

import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.concurrent.internal.collector.Description;
import dev.tricolor.concurrent.internal.collector.Footprint;
import dev.tricolor.concurrent.internal.heap.Registry;
import dev.tricolor.core.barrier.Barrier;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.GenerationalBarrier;
import dev.tricolor.core.barrier.Remembering;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.Span;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The validated, immutable settings of a heap. Each is described on the {@link Builder}. */
public final class HeapConfig {
  public static final int MAX_MARKERS = 64;
  public static final long MIN_CAPACITY = 256 << 10;

  private static final long DEFAULT_NURSERY = 16 << 20;
  private static final long LARGEST_FLEXIBLE_NURSERY = 4L << 30;
  private static final int DEFAULT_GOGC = 100;
  private static final int CORES_PER_MARKER = 4;

  private final Builder settings;

  private HeapConfig(Builder settings) {
    this.settings = settings;
  }

  /** Starts from the defaults, which are Go's. */
  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    return settings.copy();
  }

  public Collector collector() {
    return settings.collector;
  }

  public Barrier barrier() {
    return Objects.requireNonNullElse(settings.barrier, collector().barrier().barrier());
  }

  public StackPolicy stacks() {
    return Objects.requireNonNullElse(settings.stacks, collector().stacks());
  }

  /** White needs a barrier and a stack policy that suit it, so it is only for a preset's own. */
  public Color allocates() {
    boolean isPreset =
        barrier().equals(collector().barrier().barrier()) && stacks() == collector().stacks();
    return Objects.requireNonNullElse(
        settings.newborn, isPreset ? collector().allocates() : Color.BLACK);
  }

  /** Whether the capacity was chosen, and is not just a large reservation. */
  public boolean hasFixedCapacity() {
    return settings.capacity != 0;
  }

  public long capacity() {
    return hasFixedCapacity()
        ? settings.capacity
        : new Footprint(description(), verify()).defaultCapacity();
  }

  public boolean fillsCapacity() {
    return settings.fillsCapacity && hasFixedCapacity();
  }

  public int markers() {
    if (!description().has(Description.Trait.THREADS)) {
      return 1;
    }
    return settings.markers != 0
        ? settings.markers
        : Math.min(MAX_MARKERS, Math.ceilDiv(cores(), CORES_PER_MARKER));
  }

  /** The share of its time that a marker works for while no core is idle. */
  public double markerDuty() {
    return settings.markers != 0 ? 1 : Math.min(1, (double) cores() / CORES_PER_MARKER / markers());
  }

  /** Whether it also marks on the cores that no mutator or marker has, as Go does. */
  public boolean marksOnIdleCores() {
    return settings.markers == 0 && description().has(Description.Trait.MARKS_ON_IDLE_CORES);
  }

  public int gogc() {
    return hasChosenGogc() ? settings.gogc : DEFAULT_GOGC;
  }

  /** Whether it was set, and so replaces a collector's own rule of growth. */
  public boolean hasChosenGogc() {
    return settings.gogc != 0;
  }

  public int pause() {
    return settings.pause;
  }

  public int stepMultiplier() {
    return settings.stepMultiplier;
  }

  public double unprotected() {
    return description().takes("unprotected") ? settings.unprotected : 0;
  }

  public boolean compact() {
    return settings.compact;
  }

  public double pinned() {
    return settings.pinned;
  }

  public int threshold() {
    return settings.threshold;
  }

  public int minorMultiplier() {
    return settings.minorMultiplier;
  }

  public int majorMultiplier() {
    return settings.majorMultiplier;
  }

  /** In whole spans. */
  public long nursery() {
    long byDefault =
        fillsCapacity()
            ? Math.min(LARGEST_FLEXIBLE_NURSERY, capacity() / 2)
            : Math.min(DEFAULT_NURSERY, capacity() / 4);
    long bytes = settings.nursery != 0 ? settings.nursery : byDefault;
    return bytes / Span.BYTES * Span.BYTES;
  }

  public GenerationalBarrier remembering() {
    return settings.remembering;
  }

  public int globals() {
    return settings.globals;
  }

  public int dequeCapacity() {
    return settings.dequeCapacity;
  }

  public Stealing stealing() {
    return settings.stealing;
  }

  public boolean verify() {
    return settings.verify;
  }

  public List<HeapListener> listeners() {
    return settings.listeners;
  }

  private Description description() {
    return Registry.describe(collector());
  }

  private static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** Collects settings. One that is out of range throws {@link IllegalArgumentException}. */
  public static final class Builder implements Cloneable {
    private Collector collector = Collector.GO;
    private @Nullable Barrier barrier;
    private @Nullable StackPolicy stacks;
    private @Nullable Color newborn;
    private long capacity;
    private boolean fillsCapacity;
    private int markers;
    private int gogc;
    private int pause = 200;
    private int stepMultiplier = 200;
    private double unprotected = 0.02;
    private boolean compact;
    private double pinned = 0.01;
    private int threshold = 2000;
    private int minorMultiplier = 20;
    private int majorMultiplier = 100;
    private long nursery;
    private GenerationalBarrier remembering = Remembering.OBJECT;
    private int globals = 64;
    private int dequeCapacity = 1 << 16;
    private Stealing stealing = Stealing.DEFAULT;
    private boolean verify;
    private List<HeapListener> listeners = List.of();

    private Builder() {}

    public Builder collector(Collector preset) {
      collector = Objects.requireNonNull(preset);
      return this;
    }

    /** Overrides the barrier of a collector that marks while mutators run. Others ignore it. */
    public Builder barrier(Barrier replacement) {
      barrier = Objects.requireNonNull(replacement);
      return this;
    }

    /** Overrides the collector's stack policy. */
    public Builder stacks(StackPolicy policy) {
      stacks = Objects.requireNonNull(policy);
      return this;
    }

    /** Overrides the colour of an object born during marking: black or white. */
    public Builder allocate(Color color) {
      require(color != Color.GRAY, "objects are born black or white, not gray");
      newborn = Objects.requireNonNull(color);
      return this;
    }

    /** The arena's size, from 256 KiB to 64 GiB. By default, what fits beside its tables. */
    public Builder capacity(long bytes) {
      require(
          bytes >= MIN_CAPACITY && bytes <= Layout.MAX_ARENA_BYTES,
          "the heap must be 256 KiB to 64 GiB, not " + bytes + " bytes");
      capacity = bytes;
      return this;
    }

    /** Has the trigger aim at a chosen capacity, in place of the collector's own rule of growth. */
    public Builder fillCapacity(boolean on) {
      fillsCapacity = on;
      return this;
    }

    /** Markers that work flat out. By default they aim at a quarter of the cores, and idle ones. */
    public Builder markers(int count) {
      markers = inRange("markers", count, 1, MAX_MARKERS);
      return this;
    }

    /** How far the heap may grow past the live set and the roots, in percent. */
    public Builder gogc(int percent) {
      gogc = inRange("gogc", percent, 1, 100_000);
      return this;
    }

    /** For {@code lua}: a cycle starts when the heap is this percentage of the live set. */
    public Builder pause(int percent) {
      pause = inRange("pause", percent, 0, 100_000);
      return this;
    }

    /** For incremental collectors: the bytes that a step scans for each 100 allocated. */
    public Builder stepMultiplier(int percent) {
      stepMultiplier = inRange("stepmul", percent, 1, 1_000_000);
      return this;
    }

    /**
     * For {@code ruby}: the share of objects that have no barrier. Safe only with rescanned stacks.
     */
    public Builder unprotected(double share) {
      unprotected = asShare("unprotected", share);
      return this;
    }

    /** For {@code ruby3}: whether each major ends with a compaction. */
    public Builder compact(boolean on) {
      compact = on;
      return this;
    }

    /** For {@code ruby3}: the share of objects that a compaction must leave where they are. */
    public Builder pinned(double share) {
      pinned = asShare("pinned", share);
      return this;
    }

    /** For {@code refcount}: the net growth, in objects with fields, that starts a collection. */
    public Builder threshold(int objects) {
      threshold = inRange("threshold", objects, 1, Integer.MAX_VALUE);
      return this;
    }

    /** For {@code lua5.4}: a collection is due when the heap has grown by this percentage. */
    public Builder minorMultiplier(int percent) {
      minorMultiplier = inRange("minor-mul", percent, 1, 100);
      return this;
    }

    /**
     * For {@code lua5.4}: it is a major if the heap has grown by this percentage since the last
     * one.
     */
    public Builder majorMultiplier(int percent) {
      majorMultiplier = inRange("major-mul", percent, 1, 1000);
      return this;
    }

    /** For {@code nursery}: its size, from 32 KiB to half of the heap. */
    public Builder nursery(long bytes) {
      require(bytes >= Span.BYTES, "the nursery must be at least 32 KiB, not " + bytes + " bytes");
      nursery = bytes;
      return this;
    }

    /**
     * For {@code nursery}: the barrier that remembers references from old objects to young ones.
     */
    public Builder remember(GenerationalBarrier barrier) {
      remembering = Objects.requireNonNull(barrier);
      return this;
    }

    public Builder globals(int count) {
      globals = inRange("globals", count, 0, 1 << 14);
      return this;
    }

    /** How many entries a marker's deque grows to before it spills: a power of two. */
    public Builder dequeCapacity(int entries) {
      require(
          Integer.bitCount(entries) == 1,
          "the deque capacity must be a power of two, not " + entries);
      dequeCapacity = inRange("the deque capacity", entries, 2, 1 << 26);
      return this;
    }

    public Builder stealing(Stealing policy) {
      stealing = Objects.requireNonNull(policy);
      return this;
    }

    /** Checks every marking before its sweep, and poisons what is freed. */
    public Builder verify(boolean on) {
      verify = on;
      return this;
    }

    /** Adds a listener. */
    public Builder listener(HeapListener listener) {
      listeners =
          Stream.concat(listeners.stream(), Stream.of(Objects.requireNonNull(listener))).toList();
      return this;
    }

    public HeapConfig build() {
      Description described = Registry.describe(collector);
      long most = described.maxCapacity();
      require(
          capacity <= most,
          "the heap of " + collector + " can be at most " + (most >> 30) + " GiB");
      var config = new HeapConfig(copy());
      require(
          nursery == 0 || !described.takes("nursery") || nursery <= config.capacity() / 2,
          "the nursery can be at most half of the heap");
      return config;
    }

    private Builder copy() {
      try {
        return (Builder) clone();
      } catch (CloneNotSupportedException impossible) {
        throw new AssertionError(impossible);
      }
    }

    private static int inRange(String name, int value, int min, int max) {
      require(
          value >= min && value <= max, name + " must be " + min + " to " + max + ", not " + value);
      return value;
    }

    private static double asShare(String name, double share) {
      require(share >= 0 && share <= 1, name + " must be a share from 0 to 1, not " + share);
      return share;
    }

    private static void require(boolean holds, String message) {
      if (!holds) {
        throw new IllegalArgumentException(message);
      }
    }
  }
}

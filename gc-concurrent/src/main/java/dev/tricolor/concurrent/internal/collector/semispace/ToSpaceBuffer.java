package dev.tricolor.concurrent.internal.collector.semispace;

import dev.tricolor.concurrent.internal.copy.CopyTarget;
import dev.tricolor.core.internal.object.Marks;
import dev.tricolor.core.internal.space.Region;

/** One copier's piece of to-space. It marks large objects where they are. */
final class ToSpaceBuffer implements CopyTarget {
  /** A buffer is given up with at most one part in this many unused. */
  static final int WASTE = 64;

  private final Marks marks;
  private Region to;
  private int bufferGranules;
  private int next;
  private int end;

  ToSpaceBuffer(Marks marks, Region first) {
    this.marks = marks;
    this.to = first;
  }

  /** Takes this much of the region at a time. */
  void begin(Region region, int granules) {
    to = region;
    bufferGranules = granules;
    end = next;
  }

  @Override
  public int allocate(int granules) {
    if (end - next < granules) {
      if (granules > bufferGranules / WASTE) {
        return to.take(granules);
      }
      next = to.take(bufferGranules);
      end = next + bufferGranules;
    }
    next += granules;
    return next - granules;
  }

  @Override
  public boolean tryKeep(int large) {
    return marks.tryShade(large);
  }
}

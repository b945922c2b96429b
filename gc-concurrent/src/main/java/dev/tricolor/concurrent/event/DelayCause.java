package dev.tricolor.concurrent.event;

import dev.tricolor.core.internal.text.Label;

/** What kept a mutator from its own work. */
public enum DelayCause {
  /** It ran a pause, or was held in one. */
  PAUSE,
  /** It alone was held while its stack was scanned. */
  STACK_SCAN,
  /** It alone was held to flush its barrier buffer. */
  FLUSH,
  /** It marked to pay for its allocation, or waited for something to mark. */
  ASSIST,
  /** It ran an incremental step, or was held during one. */
  STEP,
  /** It swept to find a span. */
  SWEEP,
  /** It waited for the system to supply memory that the heap had not held. */
  PAGE_FAULT,
  /** It waited for a cycle to make room. */
  MEMORY_WAIT,
  /** It asked for a collection, and waited for it. */
  COLLECT,
  /** It had no room to copy an object, and waited for the collector to move it. */
  RELOCATION,
  /** It dropped the last reference to an object, and freed many that only that one led to. */
  CASCADE,
  /** It took unusually long to get a free span: in the search, or behind another thread's. */
  SPAN_SEARCH;

  @Override
  public String toString() {
    return Label.of(this);
  }
}

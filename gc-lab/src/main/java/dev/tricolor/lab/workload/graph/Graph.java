package dev.tricolor.lab.workload.graph;

/** Objects numbered from 0, in the order in which they are to be allocated, and their edges. */
public interface Graph {
  /** The target of a field that holds null. */
  int NULL = -1;

  int objects();

  int[] roots();

  /** How many reference fields the object has. */
  int fields(int object);

  /** The object that a field leads to, or {@link #NULL}. */
  int target(int object, int field);

  /** The object's bytes beyond its 8-byte header and its 4-byte references. */
  int payloadBytes(int object);
}

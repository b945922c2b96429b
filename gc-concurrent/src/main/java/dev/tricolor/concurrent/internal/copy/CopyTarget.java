package dev.tricolor.concurrent.internal.copy;

/** Where one copier puts what it copies, and what it does with objects that stay where they are. */
public interface CopyTarget {
  /** Room for a copy, which need not be zeroed. It cannot fail. */
  int allocate(int granules);

  /** For an object outside from-space: true if this caller must scan it. */
  boolean tryKeep(int object);
}

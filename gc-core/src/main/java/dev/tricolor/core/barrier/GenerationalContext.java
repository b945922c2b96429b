package dev.tricolor.core.barrier;

/**
 * The heap as one mutator's generational barrier sees it. What is remembered is scanned by the next
 * collection, and then forgotten. Remembering anything of a young holder does nothing.
 */
public interface GenerationalContext {
  /** The reference that a field holds now. */
  long read(long holder, int field);

  /** False for null. */
  boolean isYoung(long object);

  /** Whether {@link #rememberObject} has been called for it since the last collection. */
  boolean isRemembered(long holder);

  /** Has all of the holder's fields scanned. */
  void rememberObject(long holder);

  void rememberField(long holder, int field);

  /**
   * Has the fields scanned that lie in the same aligned 512 bytes as this one, whoever holds them.
   */
  void dirtyCard(long holder, int field);
}

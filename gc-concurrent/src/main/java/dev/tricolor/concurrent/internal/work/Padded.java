package dev.tricolor.concurrent.internal.work;

/**
 * A cache line of nothing, Apple's 128 bytes, before a subclass's fields. The JVM's own collector
 * puts the markers' objects side by side, and where two then write to one line, a second marker can
 * gain almost nothing.
 */
@SuppressWarnings("unused")
abstract class Padded {
  // The int fills the gap after the header, where the JVM would put a subclass's field.
  private int gap;
  private long word0;
  private long word1;
  private long word2;
  private long word3;
  private long word4;
  private long word5;
  private long word6;
  private long word7;
  private long word8;
  private long word9;
  private long word10;
  private long word11;
  private long word12;
  private long word13;
  private long word14;
  private long word15;
}

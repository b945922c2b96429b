package dev.tricolor.concurrent;

/** Where references wait on their way to one mutator. Any thread may hold it. */
public interface Mailbox {
  /** How many references it holds at most. */
  int CAPACITY = 64;

  /** False once its mutator has exited. */
  boolean isOpen();
}

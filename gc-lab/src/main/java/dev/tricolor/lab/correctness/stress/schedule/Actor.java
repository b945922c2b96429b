package dev.tricolor.lab.correctness.stress.schedule;

import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A thread that takes turns. Its life is a row of actions, each of which has steps. An action is an
 * operation of the program's, or a phase of the collector's.
 */
public final class Actor {
  final Thread thread;
  String name;

  /** Whether it has stopped where it could go on, if it were chosen. */
  boolean isReady;

  /** If this holds it runs at once, with no choice: its wait is over, or it owes a safepoint. */
  @Nullable BooleanSupplier wakes = () -> true;

  /** Whether it is in mid-store, and the step that would race with that has yet to come. */
  boolean isExposed;

  boolean isBetweenActions;

  /** What it is about to begin. For an actor that follows a program, a script may set this. */
  @Nullable Object action;

  boolean followsProgram;
  boolean isMutator;

  Actor(String name, Function<Actor, Thread> thread) {
    this.name = name;
    this.thread = thread.apply(this);
  }

  public String name() {
    return name;
  }

  public boolean isMutator() {
    return isMutator;
  }

  /** Whether it is the thread that asks. */
  public boolean isCaller() {
    return thread.equals(Thread.currentThread());
  }
}

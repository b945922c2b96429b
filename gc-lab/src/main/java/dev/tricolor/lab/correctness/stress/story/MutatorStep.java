package dev.tricolor.lab.correctness.stress.story;

/** One operation: {@code operation} is as a script has it, and {@code text} is in words. */
public record MutatorStep(int mutator, String operation, String text) {}

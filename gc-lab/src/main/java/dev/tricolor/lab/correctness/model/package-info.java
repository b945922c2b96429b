/**
 * A small model of marking, in which every access to shared memory is a step.
 *
 * <p>{@link dev.tricolor.lab.correctness.model.Machine} holds the rules, and runs the barrier's own
 * code. {@code check} searches all of its paths, and {@code explain} walks one.
 */
package dev.tricolor.lab.correctness.model;

package dev.tricolor.lab.correctness.model;

import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;

/**
 * What a {@link Machine} lets the collector and the mutators do.
 *
 * @param newborn if white, each new object may be white or black, because a collector can change to
 *     black part of the way through marking
 */
public record Rules(StackPolicy stacks, Color newborn, Operations operations, int cycles) {}

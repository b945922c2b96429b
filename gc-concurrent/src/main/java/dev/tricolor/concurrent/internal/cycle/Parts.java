package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.concurrent.internal.mark.Markers;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.concurrent.internal.thread.Events;
import dev.tricolor.concurrent.internal.thread.Threads;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Sweeper;
import org.jspecify.annotations.Nullable;

/** The parts that every collector is wired from. */
public record Parts(
    Space space,
    Threads threads,
    Events events,
    World world,
    Markers markers,
    Roots roots,
    WeakReferences weaks,
    Sweeper sweeper,
    Pacer pacer,
    @Nullable Verification verification) {}

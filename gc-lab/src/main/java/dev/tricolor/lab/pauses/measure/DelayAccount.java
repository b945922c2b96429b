package dev.tricolor.lab.pauses.measure;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.lab.door.Effort;
import org.jspecify.annotations.Nullable;

/**
 * Where the time of a delay went, or of the average delay of a cause.
 *
 * @param effort what the mutator did itself
 * @param pausedNanos for how much of it the world was stopped
 * @param pause the longest in it
 * @param cycle the last that began before it ended, if that was completed
 */
public record DelayAccount(
    DelayCause cause,
    long nanos,
    Effort effort,
    long pausedNanos,
    @Nullable PauseAccount pause,
    @Nullable CycleReport cycle) {}

package dev.tricolor.lab.correctness.stress.episode;

import dev.tricolor.lab.correctness.stress.program.Program;
import dev.tricolor.lab.correctness.stress.schedule.Interleaver;
import dev.tricolor.lab.correctness.stress.swarm.Draws;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * One short run on a heap of its own.
 *
 * @param settings for the heap, which draws them as it is wired
 * @param description of the program and the schedule
 * @param limit after which it is dismissed, if its program does not end it first
 */
public record Episode(
    EpisodeKind kind,
    Draws settings,
    Interleaver interleaver,
    Program program,
    int mutators,
    String description,
    @Nullable Duration limit) {}

package dev.tricolor.lab.pauses.measure;

import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.door.Effort;

/**
 * Where the time of a pause went, or of the average pause of a kind.
 *
 * @param slowestMutator the one that stopped last, or -1
 */
public record PauseAccount(
    PauseKind kind, long nanos, long safepointNanos, int slowestMutator, Effort effort) {}

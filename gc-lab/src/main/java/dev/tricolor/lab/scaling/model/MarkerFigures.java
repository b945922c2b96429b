package dev.tricolor.lab.scaling.model;

import dev.tricolor.lab.door.ThreadWork;

/**
 * What one marker did in one mark phase. Its three times add up to the phase.
 *
 * @param idleMs without work or without a core, while the marking was still unfinished
 * @param terminationMs from the last scan by any marker to the end of the phase
 */
public record MarkerFigures(
    long scanned,
    long stealsTried,
    long stealsWon,
    double busyMs,
    double idleMs,
    double terminationMs,
    int dequeHighWater,
    long overflows) {
  /** The last two arguments count from the start of the phase. */
  public static MarkerFigures of(
      ThreadWork counters, double busyMs, double lastScanMs, double endMs) {
    double terminationMs = Math.max(0, endMs - lastScanMs);
    return new MarkerFigures(
        counters.scannedObjects(),
        counters.stealsTried(),
        counters.stealsWon(),
        busyMs,
        Math.max(0, endMs - busyMs - terminationMs),
        terminationMs,
        counters.dequeHighWater(),
        counters.overflows());
  }
}

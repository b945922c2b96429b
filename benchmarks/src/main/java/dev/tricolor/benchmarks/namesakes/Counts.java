package dev.tricolor.benchmarks.namesakes;

import java.util.OptionalLong;

/**
 * What one side counted in one program.
 *
 * @param majors those of the collections that took in the whole heap, if it can tell
 */
record Counts(
    long checksum, long collections, OptionalLong majors, long peakBytes, ObjectSizes sizes) {
  double peakOverLive(CommonProgram program) {
    return (double) peakBytes / sizes.liveBytes(program);
  }
}

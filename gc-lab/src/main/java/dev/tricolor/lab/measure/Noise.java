package dev.tricolor.lab.measure;

import dev.tricolor.lab.result.Quantities;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the instrument and the machine added to a run.
 *
 * @param jitMs how long the JVM's compilers worked
 * @param threads how many mutators and markers can be runnable at once
 * @param coreWaitShare the share of the run that the average mutator waited for a core
 * @param recorderMs how long the recording thread worked
 * @param recorderStalls the events that had to wait for that thread
 */
public record Noise(
    long jvmCollections,
    long jvmCollectionMs,
    long jitMs,
    int threads,
    @Nullable Double coreWaitShare,
    double recorderMs,
    long recorderStalls) {

  private static final double CROWDED = 0.05;

  /** The reasons to doubt the figures. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    int cores = Runtime.getRuntime().availableProcessors();
    if (threads > cores) {
      warnings.add(
          Quantities.format(
              "%d threads share %d cores, so pauses include waits for the system's scheduler",
              threads, cores));
    } else if (coreWaitShare != null && coreWaitShare > CROWDED) {
      warnings.add("mutators often waited for a core, so something else is using this machine");
    }
    if (jvmCollections > 0) {
      warnings.add("the JVM collected its own heap during the run, which stops every thread");
    }
    if (recorderStalls > 0) {
      warnings.add("events came faster than they could be recorded, which held the mutators up");
    }
    return warnings;
  }
}

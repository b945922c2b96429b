package dev.tricolor.lab.pauses.measure;

import dev.tricolor.lab.result.Quantities;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the instrument and the machine added to a run.
 *
 * @param jitMs the CPU time of the JVM's own threads, which is mostly the JIT's
 * @param processCpuMs the CPU time of the whole JVM, which no other can pass
 * @param threads how many mutators and markers can be runnable at once
 * @param coreWaitShare the share of the run that the average mutator waited for a core
 * @param recorderMs how long the recording thread worked
 * @param recorderStalls the events that had to wait for that thread
 */
public record Noise(
    long jvmCollections,
    long jvmCollectionMs,
    long jitMs,
    double processCpuMs,
    int threads,
    @Nullable Double coreWaitShare,
    double recorderMs,
    long recorderStalls) {

  public static final String WAITED_FOR_A_CORE =
      "mutators often waited for a core, so delays include the scheduler's time slices";

  private static final double CROWDED = 0.05;

  private static final double BUSY_JIT = 0.1;

  /** Whether the JIT took a noticeable share of a core for this long. */
  public static boolean isCompiling(long jitMs, double wallMs) {
    return jitMs > BUSY_JIT * wallMs;
  }

  /** The reasons to doubt the figures of a run this long. */
  public List<String> warnings(double wallMs) {
    List<String> warnings = new ArrayList<>();
    int cores = Runtime.getRuntime().availableProcessors();
    if (threads > cores) {
      warnings.add(
          Quantities.format(
              "%d threads share %d cores, so pauses include waits for the system's scheduler",
              threads, cores));
    } else if (coreWaitShare != null && coreWaitShare > CROWDED) {
      warnings.add(WAITED_FOR_A_CORE);
    }
    if (isCompiling(jitMs, wallMs)) {
      warnings.add("the JIT was still at work: raise --warmup, or run for longer");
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

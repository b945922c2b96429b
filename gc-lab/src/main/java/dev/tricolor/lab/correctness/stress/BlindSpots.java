package dev.tricolor.lab.correctness.stress;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.lab.correctness.fault.Fault;
import dev.tricolor.lab.correctness.stress.episode.Reach;
import dev.tricolor.lab.correctness.stress.episode.Tally;
import dev.tricolor.lab.correctness.stress.parts.StressSeams;
import dev.tricolor.lab.correctness.stress.program.Adversary;
import dev.tricolor.lab.door.CollectorFacts;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a clean result covers less than it seems to. */
final class BlindSpots {
  private BlindSpots() {}

  static List<String> of(StressConfig config, @Nullable Reach reached) {
    List<String> spots = new ArrayList<>();
    if (CollectorFacts.of(config.collector()).hasMarkingBarrier()) {
      addForBarrier(config, reached, spots);
    } else if (!config.barrier().equals(config.collector().barrier().toString())) {
      spots.add(
          config.collector() + " has no marking barrier, so " + config.barrier() + " never ran.");
    }
    Fault fault = config.fault();
    if (fault != null && reached != null && reached.neverRan(StressSeams.FAULTY_PART)) {
      spots.add(
          "The faulty part never ran here. " + fault + " is a fault of " + fault.collector() + ".");
    } else if (fault != null && fault.collector() != config.collector()) {
      spots.add(
          fault
              + " is a fault of "
              + fault.collector()
              + ", and may do "
              + config.collector()
              + " no harm.");
    }
    if (!config.workload().equals(Adversary.NAME)) {
      spots.add(
          "Only this workload's operations ran, and with no record of its writes, a lost write would not show.");
    }
    if (config.mutators() == 1 && !config.draws("mutators")) {
      spots.add("With --mutators 1, most races between mutators cannot happen.");
    }
    return spots;
  }

  private static void addForBarrier(
      StressConfig config, @Nullable Reach reached, List<String> spots) {
    if (reached != null && reached.neverRan(Tally.BARRIER_RAN)) {
      spots.add("No store was made while marking was on, so the barrier's store hooks never ran.");
    }
    if (!CollectorFacts.of(config.collector()).isConcurrent()) {
      spots.add(
          config.collector()
              + " marks only while every mutator is stopped, so no step can fall between a hook and its store."
              + " A barrier that is wrong only in that race passes here."
              + Stream.of(Collector.values())
                  .filter(
                      other ->
                          CollectorFacts.of(other).isConcurrent()
                              && other.stacks() == config.stacks())
                  .findFirst()
                  .map(other -> " Try --collector " + other + ".")
                  .orElse(""));
    } else if (!isKnownSafe(config)) {
      spots.add(
          config.schedule() == Schedule.SEEDED
              ? "Threads that take turns have no store buffers, so a missing fence cannot show."
              : "A missing fence almost never shows, since a delay empties the store buffer that it needs.");
    }
  }

  private static boolean isKnownSafe(StressConfig config) {
    return Stream.of(BuiltInBarrier.values())
        .anyMatch(
            barrier ->
                barrier.toString().equals(config.barrier()) && barrier.isSafeWith(config.stacks()));
  }
}

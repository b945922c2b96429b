package dev.tricolor.lab.cli;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Stealing;
import picocli.CommandLine.Option;

/** The options that choose how markers share work. */
final class StealingOptions {
  @Option(
      names = "--victim",
      paramLabel = "POLICY",
      description =
          "Whom a thief robs: random (default), round-robin or best-of-two."
              + " Baselines: none, shared-queue.")
  Stealing.Victim victim = Stealing.DEFAULT.victim();

  @Option(
      names = "--amount",
      paramLabel = "one|half",
      description = "How much of a deque a thief takes (default: ${DEFAULT-VALUE}).")
  Stealing.Amount amount = Stealing.DEFAULT.amount();

  @Option(
      names = "--deque-capacity",
      paramLabel = "N",
      description =
          "The entries at which a deque spills: a power of two (default: ${DEFAULT-VALUE}).")
  int dequeCapacity = HeapConfig.builder().build().dequeCapacity();

  Stealing policy() {
    return new Stealing(victim, amount);
  }
}

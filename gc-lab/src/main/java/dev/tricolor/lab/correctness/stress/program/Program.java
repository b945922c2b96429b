package dev.tricolor.lab.correctness.stress.program;

/** All that happens in one episode's heap. */
public interface Program {
  /**
   * Runs on the thread that drives cycles. It starts the mutators, and returns when they have gone.
   */
  void run(EpisodeState episode);
}

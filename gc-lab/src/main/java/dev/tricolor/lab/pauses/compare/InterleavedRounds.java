package dev.tricolor.lab.pauses.compare;

import dev.tricolor.lab.result.Quantities;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Runs every setting once in each round. Each round starts one setting further on, so that a
 * machine that drifts, or a place in the order, favours none of them.
 */
public final class InterleavedRounds {
  /** Makes one trial, or none if the user interrupts. */
  public interface Runner {
    Optional<SettingRun> run(Setting setting, int row, int round);
  }

  private record Turn(int row, int round) {}

  private InterleavedRounds() {}

  /** A setting that fails is not run again. */
  public static CompareResult play(
      CompareConfig config, List<Setting> settings, Runner runner, PrintWriter progress) {
    List<Turn> turns = turns(config, settings.size());
    List<SettingRun> trials = new ArrayList<>();
    var failed = new BitSet();
    var timeLeft = new TimeLeft();
    for (int i = 0; i < turns.size(); i++) {
      Turn turn = turns.get(i);
      if (!failed.get(turn.row())) {
        Setting setting = settings.get(turn.row());
        IntStream toRun =
            turns.subList(i, turns.size()).stream()
                .mapToInt(Turn::row)
                .filter(row -> !failed.get(row));
        progress.println(
            Quantities.format(
                "[%d/%d] round %d: %s%s",
                i + 1, turns.size(), turn.round() + 1, setting.name(), timeLeft.toRun(toRun)));
        long start = System.nanoTime();
        Optional<SettingRun> trial = runner.run(setting, turn.row(), turn.round());
        if (trial.isEmpty()) {
          return CompareResult.of(config, settings, trials, true);
        }
        timeLeft.took(turn.row(), System.nanoTime() - start);
        trials.add(trial.get());
        failed.set(turn.row(), trial.get().error() != null);
      }
    }
    return CompareResult.of(config, settings, trials, false);
  }

  private static List<Turn> turns(CompareConfig config, int settings) {
    List<Turn> turns = new ArrayList<>();
    for (int round = 0; round < config.repeat(); round++) {
      for (int place = 0; place < settings; place++) {
        int row = (round + place) % settings;
        if (config.owns(round, row, settings)) {
          turns.add(new Turn(row, round));
        }
      }
    }
    return turns;
  }
}

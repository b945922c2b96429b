package dev.tricolor.lab.correctness.stress.shrink;

import dev.tricolor.lab.correctness.stress.episode.Episode;
import dev.tricolor.lab.correctness.stress.episode.EpisodeKind;
import dev.tricolor.lab.correctness.stress.episode.EpisodeRun;
import dev.tricolor.lab.correctness.stress.episode.Subject;
import dev.tricolor.lab.correctness.stress.episode.Tally;
import dev.tricolor.lab.correctness.stress.program.ScriptedProgram;
import dev.tricolor.lab.correctness.stress.schedule.ScriptedChooser;
import dev.tricolor.lab.correctness.stress.schedule.Turn;
import dev.tricolor.lab.correctness.stress.schedule.TurnRecorder;
import dev.tricolor.lab.correctness.stress.schedule.Turns;
import dev.tricolor.lab.correctness.stress.swarm.Draws;
import dev.tricolor.lab.result.Quantities;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs scripts on the real collector. */
public final class ScriptRun {
  private final Subject subject;
  private final Tally tally;
  private final EpisodeRun.Control control;

  /**
   * {@code script} is what really happened: turns that did not fit are gone, and forced ones are
   * there.
   */
  public record Replay(
      Episode episode, EpisodeRun.Report report, Script script, @Nullable ShrunkLoss loss) {
    /** A faulty part may also crash the collector, but that shows less. */
    boolean loses() {
      return report.ending().violation() != null;
    }
  }

  public ScriptRun(Subject subject, Tally tally, EpisodeRun.Control control) {
    this.subject = subject;
    this.tally = tally;
    this.control = control;
  }

  /** The result has the loss in words, if there is one. */
  public Replay narrate(Script script) {
    return run(script, new LossNarrator(script));
  }

  Replay run(Script script) {
    return run(script, null);
  }

  boolean isInterrupted() {
    return control.isInterrupted();
  }

  private Replay run(Script script, @Nullable LossNarrator narrator) {
    var recorder = new TurnRecorder(new ScriptedChooser(script.turns()));
    var turns = new Turns(narrator == null ? recorder : narrator.watching(recorder));
    var program =
        new ScriptedProgram(
            script.workers(), turns, narrator == null ? ScriptedProgram.Listener.NONE : narrator);
    Draws settings = Draws.repeating(script.settings());
    var episode =
        new Episode(
            EpisodeKind.SCRIPTED,
            settings,
            turns,
            program,
            script.workers().size(),
            Quantities.count(script.operations(), "operation"),
            null);
    var run = new EpisodeRun(subject, episode, tally);
    if (narrator != null) {
      narrator.lookThrough(run::view);
    }
    List<Turn> taken = new ArrayList<>();
    EpisodeRun.Report report =
        run.run(
            control,
            ending -> {
              taken.addAll(recorder.turns());
              if (narrator != null && ending.violation() != null) {
                narrator.end(ending.violation());
              }
            });
    var done = new Script(settings.made(), script.workers(), taken);
    return new Replay(
        episode,
        report,
        done,
        narrator == null || report.ending().violation() == null ? null : narrator.loss(done));
  }
}

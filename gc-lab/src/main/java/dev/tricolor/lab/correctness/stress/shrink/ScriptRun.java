package dev.tricolor.lab.correctness.stress.shrink;

import dev.tricolor.lab.correctness.model.Story;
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
import dev.tricolor.lab.correctness.stress.story.ObjectNames;
import dev.tricolor.lab.correctness.stress.story.RunRecorder;
import dev.tricolor.lab.correctness.stress.swarm.Draws;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.result.Quantities;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs scripts on the real collector. */
public final class ScriptRun {

  /** A script that could not be cut down gets all its operations in words, but not in pictures. */
  private static final int MOST_MOMENTS = 400;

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
    return run(
        script,
        new RunRecorder(
            CollectorFacts.of(subject.heap().collector()), ObjectNames.LETTERS, MOST_MOMENTS));
  }

  Replay run(Script script) {
    return run(script, null);
  }

  boolean isInterrupted() {
    return control.isInterrupted();
  }

  private Replay run(Script script, @Nullable RunRecorder story) {
    var recorder = new TurnRecorder(new ScriptedChooser(script.turns()));
    var turns = new Turns(story == null ? recorder : story.watching(recorder));
    var program =
        new ScriptedProgram(
            script.workers(), turns, story == null ? ScriptedProgram.Listener.NONE : story);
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
    var run = new EpisodeRun(subject, episode, tally, story);
    List<Turn> taken = new ArrayList<>();
    EpisodeRun.Report report =
        run.run(
            control,
            ending -> {
              taken.addAll(recorder.turns());
              if (story != null && ending.violation() != null) {
                story.end(ending.violation());
              }
            });
    var done = new Script(settings.made(), script.workers(), taken);
    return new Replay(
        episode,
        report,
        done,
        story == null || report.ending().violation() == null ? null : loss(story, done));
  }

  private ShrunkLoss loss(RunRecorder recorded, Script done) {
    var story =
        new Story(
            "A loss in " + Quantities.count(recorded.operations().size(), "operation"),
            Quantities.format(
                    "This is what the real %s collector did%s. Objects are lettered in the order of their allocation.",
                    subject.heap().collector(),
                    subject.fault() == null ? "" : ", with the fault " + subject.fault())
                + recorded.caveats(),
            recorded.steps());
    return new ShrunkLoss(recorded.operations(), story, done);
  }
}

package dev.tricolor.lab.pauses.page;

import dev.tricolor.lab.pauses.measure.Observer;
import dev.tricolor.lab.pauses.run.RunResult;
import dev.tricolor.lab.pauses.run.RunSummary;
import dev.tricolor.lab.result.page.Page;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps what a run's report draws, in memory that does not grow with the run. */
public final class RunPage implements Observer {
  private final Timeline timeline = new Timeline();
  private final HeapCurve heap = new HeapCurve();
  private final Distributions distributions = new Distributions();
  private @Nullable SpanMap spans;

  private record Data(
      RunResult result,
      String summary,
      Timeline.Drawing timeline,
      List<HeapCurve.Point> heap,
      Map<String, List<Distributions.Point>> distributions,
      @Nullable SpanMap spans) {}

  /** These must hear the run. */
  public List<Observer> observers() {
    return List.of(timeline, heap, distributions, this);
  }

  @Override
  public void onEnd(long nanos, int[] spanOccupancy) {
    spans = SpanMap.of(spanOccupancy);
  }

  public Page of(RunResult result) {
    var data =
        new Data(
            result,
            RunSummary.of(result),
            timeline.drawing(),
            heap.points(),
            distributions.curves(),
            spans);
    String title = result.config().collector() + " on " + result.config().workload();
    return new Page(title, String.join(" ", result.lead()), data)
        .withCharts()
        .with(RunPage.class, "run.css", "timeline.js", "run.js");
  }
}

package dev.tricolor.lab.pauses.page;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.lab.pauses.measure.Observer;
import java.util.ArrayList;
import java.util.List;

/** The heap over time, in a bounded number of points. Of a group of cycles it keeps the largest. */
final class HeapCurve implements Observer {
  private static final int MOST_POINTS = 1_000;

  private List<Point> points = new ArrayList<>();
  private long cyclesPerPoint = 1;

  /** One tooth of the saw: a cycle at its start, and at the end of its marking. */
  record Point(long cycle, long start, long atStart, long time, long heap, long goal, long live) {}

  @Override
  public void onCycle(CycleReport cycle) {
    CycleReport.Sizes sizes = cycle.sizes();
    add(
        new Point(
            cycle.number(),
            cycle.times().start(),
            sizes.atStart(),
            cycle.times().markEnd(),
            sizes.atMarkEnd(),
            sizes.goal(),
            sizes.live()));
    if (points.size() > MOST_POINTS) {
      List<Point> finer = points;
      points = new ArrayList<>();
      cyclesPerPoint *= 2;
      finer.forEach(this::add);
    }
  }

  List<Point> points() {
    return points;
  }

  private void add(Point point) {
    if (points.isEmpty()
        || points.getLast().cycle() / cyclesPerPoint != point.cycle() / cyclesPerPoint) {
      points.add(point);
    } else if (point.heap() > points.getLast().heap()) {
      points.set(points.size() - 1, point);
    }
  }
}

package dev.tricolor.lab.scaling;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.scaling.model.Costs;
import dev.tricolor.lab.scaling.model.CriticalPath;
import dev.tricolor.lab.scaling.model.MachineCosts;
import dev.tricolor.lab.scaling.model.Marking;
import dev.tricolor.lab.scaling.model.MarkingModel;
import dev.tricolor.lab.workload.graph.Graph;
import dev.tricolor.lab.workload.graph.PackedGraph;
import dev.tricolor.lab.workload.graph.Profile;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers how far marking or copying a graph scales: measures, calibrates, models, concludes. */
public final class Study {
  private static final int WORTH_ANNOUNCING = 2_000_000;

  /** More cores bring more cache, so a true speed-up may pass their number by a little. */
  private static final double MOST_GAIN_PER_CORE = 1.25;

  private static final MathContext CALIBRATED_DIGITS = new MathContext(3);

  private final ScaleConfig config;
  private final Graph graph;
  private final Profile profile;
  private final PrintWriter progress;
  private final BooleanSupplier interrupted;
  private final Map<Integer, Measurement> measurements = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private @Nullable MachineCosts machine;

  private Study(ScaleConfig config, PrintWriter progress, BooleanSupplier interrupted) {
    this.interrupted = interrupted;
    this.config = config;
    this.progress = progress;
    this.graph = PackedGraph.of(GraphSource.open(config, progress, this::warn));
    this.profile = Profile.of(graph);
  }

  /** Once {@code interrupted}, it starts no more work than its first point needs. */
  public static ScaleResult run(
      ScaleConfig config, PrintWriter progress, BooleanSupplier interrupted) {
    try {
      var study = new Study(config, progress, interrupted);
      return config.copies() ? study.ofCopying() : study.ofMarking();
    } catch (OutOfMemoryError full) {
      throw BadInputException.tooLarge(config.graph(), full);
    }
  }

  /** The model is of marking, so none of its figures has a place here. */
  private ScaleResult ofCopying() {
    measureAll();
    List<Point> points = markersInTime().map(n -> measuredPoint(n, null, n)).toList();
    var diagnosis = new CopyDiagnosis(profile, config.stealing().victim(), ScaleConfig.cores());
    var conclusion = conclude(points, diagnosis::explain);
    return new ScaleResult(
        config, profile, null, points, conclusion, warnings, interrupted.getAsBoolean());
  }

  private ScaleResult ofMarking() {
    if (config.measures(config.markers().getFirst())
        || config.scanNs() == null
        || config.popNs() == null) {
      measureAll();
    }
    Costs costs = costs();
    CriticalPath path;
    List<Point> points;
    try (var model = new MarkingModel(graph, config.heapConfig().build())) {
      path = model.criticalPath(costs);
      points = markersInTime().map(n -> point(n, model, costs, path)).toList();
    }
    var diagnosis =
        new Diagnosis(profile, path, costs, config.stealing().victim(), ScaleConfig.cores());
    var conclusion = conclude(points, diagnosis::explain);
    if (config.calibrates()
        && measurements.containsKey(1)
        && doubt(1).isPresent()
        && points.getLast().kind() == Point.Kind.MODELLED) {
      conclusion =
          conclusion.withCaveat(
              "The model's costs come from doubtful timings, so its figures are rough.");
    }
    return new ScaleResult(
        config.with(costs),
        profile,
        path,
        points,
        conclusion,
        warnings,
        interrupted.getAsBoolean());
  }

  private Conclusion conclude(List<Point> points, Function<Point, Diagnosis.Finding> diagnosis) {
    for (Point point : points) {
      String where = "with " + Quantities.count(point.markers(), config.thread()) + ", ";
      ImpossibleFigures.in(point, ScaleConfig.cores())
          .forEach(what -> warn(where + what + ". That is impossible, and a bug in Tricolor"));
    }
    return Conclusion.of(points, config.thread(), diagnosis);
  }

  /** After an interruption, only the first point and those that are already measured follow. */
  private Stream<Integer> markersInTime() {
    int first = config.markers().getFirst();
    return config.markers().stream()
        .takeWhile(n -> n == first || measurements.containsKey(n) || !interrupted.getAsBoolean());
  }

  private Point point(int markers, MarkingModel model, Costs costs, CriticalPath path) {
    announce("Modelling --markers " + markers);
    Marking marking = model.mark(markers, config.stealing(), config.dequeCapacity(), costs);
    double modelled = path.workMs() / marking.markMs();
    double bound = path.bound(markers);
    return config.measures(markers)
        ? measuredPoint(markers, modelled, bound)
        : Point.modelled(marking, modelled, bound);
  }

  private Point measuredPoint(int markers, @Nullable Double modelled, double bound) {
    boolean doubtful = doubt(markers).isPresent() || doubt(1).isPresent();
    return Point.measured(measured(markers), measured(1), modelled, bound, doubtful);
  }

  /** One marker is always among them, as the base of every speed-up and of the calibration. */
  private void measureAll() {
    List<Integer> counts =
        Stream.concat(Stream.of(1), config.markers().stream().filter(config::measures))
            .distinct()
            .toList();
    announce("Measuring");
    for (Measurement taken : Measurement.take(graph, counts, config, interrupted)) {
      measurements.put(taken.median().markers().size(), taken);
    }
    if (interrupted.getAsBoolean()) {
      warn("the measuring was interrupted, so a time may be the median of fewer than --repeat");
    }
    counts.stream().filter(measurements::containsKey).forEach(this::warnAbout);
  }

  private void warnAbout(int markers) {
    String point = "the measurement with " + Quantities.count(markers, config.thread());
    if (markers > ScaleConfig.cores()) {
      warn(point + " has only " + Quantities.count(ScaleConfig.cores(), "core") + " to run on");
    }
    String reach = markers == 1 ? ", and so is all that is derived from it: " : ": ";
    doubt(markers).ifPresent(why -> warn(point + " is doubtful" + reach + why));
  }

  private Optional<String> doubt(int markers) {
    Measurement own = measured(markers);
    boolean gainsTooMuch =
        measured(1).median().markMs() / own.median().markMs()
            > MOST_GAIN_PER_CORE * Math.min(markers, ScaleConfig.cores());
    return own.disturbance()
        .doubt(markers <= ScaleConfig.cores())
        .or(
            () ->
                gainsTooMuch
                    ? Optional.of("it gains more than its cores can give")
                    : Optional.empty());
  }

  private void warn(String warning) {
    warnings.add(warning);
    progress.println("warning: " + warning);
  }

  private Measurement measured(int markers) {
    return Objects.requireNonNull(measurements.get(markers));
  }

  private void announce(String activity) {
    if (graph.objects() >= WORTH_ANNOUNCING) {
      progress.println(activity);
    }
  }

  private Costs costs() {
    double pop = givenOr(config.popNs(), this::popNs);
    return new Costs(
        givenOr(config.scanNs(), () -> scanNs(pop)),
        pop,
        givenOr(config.stealNs(), () -> machine().steal()),
        givenOr(config.wakeNs(), () -> machine().wake()));
  }

  /** Objects that are scanned depth first skip the deque, so on some graphs it costs less. */
  private double popNs() {
    return Math.min(machine().pop(), oneMarkerNanos() / (profile.reachable() + 1) / 2);
  }

  /** Other load only adds time, so in doubt the fastest repeat counts, or the time on a core. */
  private double oneMarkerNanos() {
    Measurement one = measured(1);
    double onACoreMs = one.median().markers().getFirst().busyMs();
    return 1e6 * (doubt(1).isPresent() ? Math.min(one.minMs(), onACoreMs) : one.median().markMs());
  }

  /** Whatever one real marker's time on this graph leaves after its pops, cache misses included. */
  private double scanNs(double popNs) {
    double objects = profile.reachable() + 1.0; // with the one that holds the roots
    double words = objects + profile.roots() + (double) profile.reachableFields();
    return (oneMarkerNanos() - objects * popNs) / words;
  }

  private MachineCosts machine() {
    if (machine == null) {
      machine = MachineCosts.measure();
    }
    return machine;
  }

  private static double givenOr(@Nullable Double given, DoubleSupplier calibration) {
    if (given != null) {
      return given;
    }
    double cost = Math.clamp(calibration.getAsDouble(), Costs.MIN_NS, Costs.MAX_NS);
    return new BigDecimal(cost, CALIBRATED_DIGITS).doubleValue();
  }
}

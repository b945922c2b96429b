package dev.tricolor.lab.scaling;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Stealing;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.door.Labels;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Host;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.scaling.model.Costs;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings of a scaling study. A cost that is null is calibrated. */
public record ScaleConfig(
    String graph,
    List<String> roots,
    Collector collector,
    List<Integer> markers,
    Mode mode,
    Stealing stealing,
    int dequeCapacity,
    @Nullable Long heap,
    int repeat,
    long seed,
    @Nullable Double scanNs,
    @Nullable Double popNs,
    @Nullable Double stealNs,
    @Nullable Double wakeNs) {
  private static final int MAX_MODELLED = 1024;
  private static final int MAX_REPEAT = 10_000;

  /** Loading makes no garbage, so collecting meanwhile would only take time. */
  private static final int LOADING_GOGC = 100_000;

  /** Which points are measured. */
  public enum Mode {
    AUTO,
    MEASURED,
    MODELLED;

    @Override
    public String toString() {
      return Labels.of(this);
    }
  }

  public ScaleConfig {
    require(
        canBeStudied(collector),
        "scale needs a collector that has threads and does all its work with the world stopped, and "
            + collector
            + " is not one. Choose from "
            + Stream.of(Collector.values()).filter(ScaleConfig::canBeStudied).toList());
    boolean copies = CollectorFacts.of(collector).copies();
    require(
        !copies || mode != Mode.MODELLED,
        "--mode modelled: the model is of marking, and "
            + collector
            + " copies. It can only be measured");
    mode = copies ? Mode.MEASURED : mode;
    markers = markers.stream().distinct().sorted().toList();
    int most = mode == Mode.MEASURED ? HeapConfig.MAX_MARKERS : MAX_MODELLED;
    require(
        !markers.isEmpty() && markers.getFirst() >= 1 && markers.getLast() <= most,
        "--markers must be 1 to "
            + most
            + (copies ? ", since copying can only be measured" : " with --mode " + mode));
    require(repeat >= 1 && repeat <= MAX_REPEAT, "--repeat must be 1 to " + MAX_REPEAT);
    require(
        Stream.of(scanNs, popNs, stealNs, wakeNs)
            .filter(Objects::nonNull)
            .allMatch(cost -> cost >= Costs.MIN_NS && cost <= Costs.MAX_NS),
        Quantities.format("a cost must be %s to %,.0f ns", Costs.MIN_NS, Costs.MAX_NS));
    try {
      heapConfig(collector, stealing, dequeCapacity, heap);
    } catch (IllegalArgumentException mistake) {
      throw new BadInputException(String.valueOf(mistake.getMessage()), mistake);
    }
  }

  /** The powers of two, and the core count, as far as the mode can go. */
  public static List<Integer> defaultMarkers(Mode mode, Collector collector) {
    int most =
        mode == Mode.MEASURED || CollectorFacts.of(collector).copies() ? cores() : MAX_MODELLED;
    return Stream.concat(Stream.iterate(1, n -> n <= most, n -> 2 * n), Stream.of(cores()))
        .toList();
  }

  /** The most markers that this machine can run at once. */
  static int cores() {
    return Math.min(Host.current().cores(), HeapConfig.MAX_MARKERS);
  }

  boolean copies() {
    return CollectorFacts.of(collector).copies();
  }

  /** The word for what {@code markers} counts. */
  String thread() {
    return copies() ? "thread" : "marker";
  }

  boolean measures(int count) {
    return mode == Mode.MEASURED || (mode == Mode.AUTO && count <= cores());
  }

  boolean calibrates() {
    return Stream.of(scanNs, popNs, stealNs, wakeNs).anyMatch(Objects::isNull);
  }

  ScaleConfig with(Costs costs) {
    return new ScaleConfig(
        graph,
        roots,
        collector,
        markers,
        mode,
        stealing,
        dequeCapacity,
        heap,
        repeat,
        seed,
        costs.scanNs(),
        costs.popNs(),
        costs.stealNs(),
        costs.wakeNs());
  }

  HeapConfig.Builder heapConfig() {
    return heapConfig(collector, stealing, dequeCapacity, heap);
  }

  private static HeapConfig.Builder heapConfig(
      Collector collector, Stealing stealing, int dequeCapacity, @Nullable Long heap) {
    HeapConfig.Builder builder =
        HeapConfig.builder()
            .collector(collector)
            .gogc(LOADING_GOGC)
            .stealing(stealing)
            .dequeCapacity(dequeCapacity);
    return heap == null ? builder : builder.capacity(heap);
  }

  private static boolean canBeStudied(Collector collector) {
    CollectorFacts facts = CollectorFacts.of(collector);
    return facts.onlyStopsTheWorld() && facts.hasThreads();
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new BadInputException(message);
    }
  }
}

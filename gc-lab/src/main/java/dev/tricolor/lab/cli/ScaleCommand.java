package dev.tricolor.lab.cli;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapFullException;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.harness.Ending;
import dev.tricolor.lab.harness.Interruption;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.scaling.NoRoom;
import dev.tricolor.lab.scaling.ScaleConfig;
import dev.tricolor.lab.scaling.ScaleResult;
import dev.tricolor.lab.scaling.ScaleViews;
import dev.tricolor.lab.scaling.Study;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tricolor scale}. */
@Command(
    name = "scale",
    description = "How far does marking or copying this graph scale, and what stops it?",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  tricolor scale --graph tree:8m --markers 1,2,64",
      "  tricolor scale --graph tree:8m --collector semispace",
      "  tricolor scale --graph app.hprof --amount half --report scale.html"
    })
final class ScaleCommand implements Callable<Integer> {
  @Option(
      names = "--graph",
      paramLabel = "SHAPE:N|FILE",
      description =
          "A heap dump, graph or trace, or tree, shuffled, list, random or array with a size"
              + " (default: tree:1m).")
  String graph = "tree:1m";

  @Mixin RootsOption roots;

  @Option(
      names = "--collector",
      paramLabel = "NAME",
      description =
          "One that has threads and always stops the world (default: stw). One that copies is"
              + " measured at every point, and can fill only half of --heap.")
  Collector collector = Collector.STW;

  @Option(
      names = "--markers",
      split = ",",
      paramLabel = "N",
      description = "The points (default: the powers of two to 1024, or to the cores if measured).")
  @Nullable List<Integer> markers;

  @Option(
      names = "--mode",
      paramLabel = "auto|measured|modelled",
      description = "auto (default) measures up to the core count, and models beyond it.")
  ScaleConfig.Mode mode = ScaleConfig.Mode.AUTO;

  @Mixin StealingOptions stealing;

  @Mixin HeapOption heap;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Collections timed for each measured point (default: 11).")
  int repeat = 11;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds a shape (default: 1).")
  long seed = 1;

  @Option(
      names = "--scan-ns",
      paramLabel = "NS",
      converter = Nanos.class,
      description = "The model's cost of scanning a header or a field (default: calibrated).")
  @Nullable Double scanNs;

  @Option(
      names = "--pop-ns",
      paramLabel = "NS",
      converter = Nanos.class,
      description = "Of queueing one gray object.")
  @Nullable Double popNs;

  @Option(
      names = "--steal-ns",
      paramLabel = "NS",
      converter = Nanos.class,
      description = "Of one attempt to steal.")
  @Nullable Double stealNs;

  @Option(
      names = "--wake-ns",
      paramLabel = "NS",
      converter = Nanos.class,
      description = "Of waking a parked marker.")
  @Nullable Double wakeNs;

  @Mixin Output output;
  @Mixin CsvOption csv;
  @Mixin ReportOption report;

  /** Reads a cost of the model. */
  static final class Nanos implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) throws Exception {
      return Main.converter(Quantities::parseNanos).convert(text);
    }
  }

  @Override
  public Integer call() {
    output.claim(csv.destination(), report.destination());
    ScaleConfig config = config();
    try (var interruption = new Interruption()) {
      ScaleResult result = Study.run(config, output.err(), interruption::isRequested);
      var views = new ScaleViews(result);
      return output.publish(result, views.text(), csv.of(views::csv), report.of(views::page));
    } catch (HeapFullException full) {
      String error = Ending.describe(full);
      return output.publish(new NoRoom(config, error), "error: " + error);
    }
  }

  private ScaleConfig config() {
    return new ScaleConfig(
        graph,
        roots.names,
        collector,
        markers == null ? ScaleConfig.defaultMarkers(mode, collector) : markers,
        mode,
        stealing.policy(),
        stealing.dequeCapacity,
        heap.bytes(),
        repeat,
        seed,
        cost("--scan-ns", scanNs),
        cost("--pop-ns", popNs),
        cost("--steal-ns", stealNs),
        cost("--wake-ns", wakeNs));
  }

  private @Nullable Double cost(String option, @Nullable Double given) {
    if (given == null || !CollectorFacts.of(collector).copies()) {
      return given;
    }
    output
        .err()
        .println("warning: " + option + " has no effect on the " + collector + " collector");
    return null;
  }
}

package dev.tricolor.lab.scaling;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Names;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.workload.graph.Graph;
import dev.tricolor.lab.workload.graph.Shape;
import dev.tricolor.lab.workload.input.Input;
import dev.tricolor.lab.workload.input.Inputs;
import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Finds the graph that {@code SHAPE:N} or a file name stands for. */
final class GraphSource {
  private GraphSource() {}

  static Graph open(ScaleConfig config, PrintWriter err, Consumer<String> warnings) {
    String text = config.graph();
    String[] parts = text.split(":", 2);
    if (new File(text).exists() || !parts[0].matches("\\p{Alpha}{2,}")) {
      return read(Path.of(text), config.roots(), err, warnings);
    }
    Shape shape = Names.choose("shape", parts[0], List.of(Shape.values()));
    if (parts.length < 2) {
      throw new BadInputException("--graph " + shape + " needs a size, as in " + shape + ":1m");
    }
    if (!config.roots().isEmpty()) {
      throw new BadInputException("--roots is for edge lists and arrows, not for " + shape);
    }
    return shape.of(Shape.checkSize(Quantities.parseCount(parts[1])), config.seed());
  }

  private static Graph read(
      Path path, List<String> roots, PrintWriter err, Consumer<String> warnings) {
    Input input = Inputs.read(path, roots, err);
    input.warnings().forEach(warnings);
    return input.graph();
  }
}

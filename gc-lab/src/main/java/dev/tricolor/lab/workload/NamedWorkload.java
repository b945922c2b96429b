package dev.tricolor.lab.workload;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.tricolor.concurrent.Workload;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Names;
import dev.tricolor.lab.workload.input.GraphFile;
import dev.tricolor.lab.workload.input.Input;
import dev.tricolor.lab.workload.input.Inputs;
import dev.tricolor.lab.workload.input.Trace;
import dev.tricolor.lab.workload.source.SourceFile;
import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A workload, and the text that selects it on the command line. */
public record NamedWorkload(String name, Workload program) {
  /**
   * Reads {@code NAME[:KEY=VALUE,…]}, compiles a {@code .java} file, or loads any other file.
   *
   * @param roots the roots of an edge list, or none
   * @param err where progress and warnings go
   */
  public static NamedWorkload resolve(String text, List<String> roots, PrintWriter err) {
    if (SourceFile.isNamedBy(text)) {
      return new NamedWorkload(text, new SourceFile(text).load(Workload.class));
    }
    String[] parts = text.split(":", 2);
    if (!isBuiltIn(text)
        && (new File(text).exists() || parts[0].contains("/") || parts[0].contains("."))) {
      return load(text, roots, err);
    }
    BuiltInWorkload builtIn = Names.choose("workload", parts[0], List.of(BuiltInWorkload.values()));
    if (!roots.isEmpty()) {
      throw new BadInputException("--roots is for edge lists and arrows, not for " + builtIn);
    }
    return builtIn.with(parts.length < 2 ? List.of() : List.of(parts[1].split(",", -1)));
  }

  /** Whether the text selects a built-in workload, whatever files there are. */
  public static boolean isBuiltIn(String text) {
    String name = text.split(":", 2)[0];
    return Stream.of(BuiltInWorkload.values()).anyMatch(known -> known.toString().equals(name));
  }

  private static NamedWorkload load(String file, List<String> roots, PrintWriter err) {
    Input input = Inputs.read(Path.of(file), roots, err);
    input.warnings().forEach(warning -> err.println("warning: " + warning));
    return new NamedWorkload(
        file,
        input instanceof Trace trace
            ? new TraceReplay(trace)
            : new GraphChurn(((GraphFile) input).graph()));
  }

  @JsonValue
  @Override
  public String toString() {
    return name;
  }
}

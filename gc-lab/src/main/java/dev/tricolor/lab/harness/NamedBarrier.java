package dev.tricolor.lab.harness;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.tricolor.core.barrier.Barrier;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.result.Names;
import dev.tricolor.lab.workload.source.SourceFile;
import java.util.List;
import java.util.stream.Stream;

/** A barrier, and the text that selects it on the command line. */
public record NamedBarrier(String name, Barrier barrier, List<StackPolicy> knownSafeWith) {
  /** Finds a barrier in the catalogue, or compiles a {@code .java} file and runs its code. */
  public static NamedBarrier resolve(String nameOrFile) {
    return SourceFile.isNamedBy(nameOrFile)
        ? new NamedBarrier(nameOrFile, new SourceFile(nameOrFile).load(Barrier.class), List.of())
        : builtIn(nameOrFile);
  }

  /** Finds a barrier in the catalogue, and never touches a file. */
  public static NamedBarrier builtIn(String name) {
    return of(Names.choose("barrier", name, List.of(BuiltInBarrier.values())));
  }

  public static NamedBarrier of(BuiltInBarrier builtIn) {
    List<StackPolicy> safe = Stream.of(StackPolicy.values()).filter(builtIn::isSafeWith).toList();
    return new NamedBarrier(builtIn.toString(), builtIn.barrier(), safe);
  }

  /** Never true for a user's file. */
  public boolean isKnownSafeWith(StackPolicy stacks) {
    return knownSafeWith.contains(stacks);
  }

  @JsonValue
  @Override
  public String toString() {
    return name;
  }
}

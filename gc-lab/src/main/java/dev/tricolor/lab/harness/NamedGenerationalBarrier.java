package dev.tricolor.lab.harness;

import dev.tricolor.core.barrier.GenerationalBarrier;
import dev.tricolor.core.barrier.GenerationalContext;
import dev.tricolor.core.barrier.Remembering;
import dev.tricolor.lab.result.Names;
import dev.tricolor.lab.workload.source.SourceFile;
import java.util.List;

/** A user's generational barrier, and the file that it came from. */
public record NamedGenerationalBarrier(String file, GenerationalBarrier barrier)
    implements GenerationalBarrier {
  /** Finds a built-in one, or compiles a {@code .java} file and runs its code. */
  public static GenerationalBarrier resolve(String nameOrFile) {
    return SourceFile.isNamedBy(nameOrFile)
        ? new NamedGenerationalBarrier(
            nameOrFile, new SourceFile(nameOrFile).load(GenerationalBarrier.class))
        : Names.choose("way to remember", nameOrFile, List.of(Remembering.values()));
  }

  @Override
  public void beforeStore(GenerationalContext heap, long holder, int field, long value) {
    barrier.beforeStore(heap, holder, field, value);
  }

  @Override
  public void afterStore(GenerationalContext heap, long holder, int field, long value) {
    barrier.afterStore(heap, holder, field, value);
  }

  @Override
  public String toString() {
    return file;
  }
}

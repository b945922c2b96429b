package dev.tricolor.concurrent.internal.collector.go;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.internal.mark.Marker;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.concurrent.internal.work.Tracers;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;

/**
 * Go marks on every core that has nothing else to run. Here those are the cores that the markers
 * and the attached mutators leave, since a blocked mutator could not take its core back at once.
 */
final class IdleMarkers {
  private final World world;
  private final Tracers<Marker> markers;

  IdleMarkers(World world, Tracers<Marker> markers) {
    this.world = world;
    this.markers = markers;
  }

  /** One for each core that a single mutator would leave. */
  void start() {
    int first = markers.team().size();
    int count = Math.min(world.spareCores() - 1, HeapConfig.MAX_MARKERS - first);
    for (int i = 0; i < count; i++) {
      int rank = i;
      world.threads().startCollector("marker-" + (first + rank), () -> run(rank, first + rank));
    }
  }

  private void run(int rank, int index) {
    Marker marker = markers.newAssistant();
    BooleanSupplier hasCore = () -> world.mutators().length + rank < world.spareCores();
    LongPredicate lostCore = start -> !hasCore.getAsBoolean();
    BooleanSupplier hasWork = markers::hasWork;
    while (true) {
      world.departed().await(hasCore);
      markers.changed().await(hasWork);
      if (hasCore.getAsBoolean()) {
        markers.help(marker, index, lostCore);
      }
    }
  }
}

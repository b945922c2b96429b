package dev.tricolor.lab.correctness.stress.episode;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Shares a run's time among sources of episodes: the one that is furthest behind goes next. */
public final class EpisodeMix implements Supplier<Episode> {
  private final List<Source> sources = new ArrayList<>();
  private @Nullable Source last;
  private long lastStart;

  private static final class Source {
    final Supplier<Episode> episodes;
    final double share;
    double nanos;

    Source(Supplier<Episode> episodes, double share, Duration headStart) {
      this.episodes = episodes;
      this.share = share;
      this.nanos = share * (double) headStart.toNanos();
    }
  }

  /** {@code delay} is about how far into the run its first episode comes. */
  public void add(Supplier<Episode> episodes, double share, Duration delay) {
    sources.add(new Source(episodes, share, delay));
  }

  @Override
  public Episode get() {
    long now = System.nanoTime();
    if (last != null) {
      last.nanos += (double) (now - lastStart);
    }
    lastStart = now;
    last =
        Collections.min(sources, Comparator.comparingDouble(source -> source.nanos / source.share));
    return last.episodes.get();
  }
}

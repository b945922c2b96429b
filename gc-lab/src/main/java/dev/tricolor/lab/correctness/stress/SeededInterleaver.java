package dev.tricolor.lab.correctness.stress;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Real threads take turns. Only the one that has the turn runs, and it passes the turn only where
 * it is delayed or has to wait, so the seed alone decides the order of every step.
 */
final class SeededInterleaver implements Interleaver {
  private final SplittableRandom random;
  private final List<Player> players = new ArrayList<>();
  private @Nullable Player current;
  private long turn;
  private boolean over;

  private static final class Player {
    final Semaphore go = new Semaphore(0);
    long sitsOutUntil;
  }

  SeededInterleaver(SplittableRandom random) {
    this.random = random;
  }

  @Override
  public Thread start(String name, Runnable body) {
    Player player = join();
    return Interleaver.super.start(
        name,
        () -> {
          player.go.acquireUninterruptibly();
          try {
            body.run();
          } finally {
            leave(player);
          }
        });
  }

  /** A waiter never parks in the collector, where the turn would be lost with it. */
  @Override
  public boolean spin(int round) {
    return sitOut(1 + Math.min(round, 2));
  }

  @Override
  public void holdBack(int length) {
    sitOut(length);
  }

  @Override
  public void begin() {
    pass();
  }

  @Override
  public synchronized void end() {
    over = true;
    players.forEach(player -> player.go.release());
  }

  /** Returns false if there are no more turns. */
  private boolean sitOut(int turns) {
    Player player;
    synchronized (this) {
      if (over) {
        return false;
      }
      player = Objects.requireNonNull(current);
      player.sitsOutUntil = turn + turns;
      pass();
    }
    player.go.acquireUninterruptibly();
    return true;
  }

  private synchronized Player join() {
    var player = new Player();
    players.add(player);
    if (over) {
      player.go.release();
    }
    return player;
  }

  private synchronized void leave(Player player) {
    players.remove(player);
    pass();
  }

  private synchronized void pass() {
    if (!over && !players.isEmpty()) {
      long soonest = players.stream().mapToLong(player -> player.sitsOutUntil).min().orElseThrow();
      turn = Math.max(turn + 1, soonest);
      List<Player> ready = players.stream().filter(player -> player.sitsOutUntil <= turn).toList();
      current = ready.get(random.nextInt(ready.size()));
      current.go.release();
    }
  }
}

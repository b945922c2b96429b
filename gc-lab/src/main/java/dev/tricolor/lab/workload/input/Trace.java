package dev.tricolor.lab.workload.input;

import com.carrotsearch.hppc.IntLongHashMap;
import dev.tricolor.lab.workload.graph.Graph;
import dev.tricolor.lab.workload.graph.IntColumn;
import java.util.List;

/**
 * The changes that a GarCoSim trace makes to its heap, checked and numbered. Objects count from 0
 * in the order of allocation, and {@link Graph#NULL} is null. Each thread's roots and the static
 * fields are numbered cells.
 */
public final class Trace implements Input {
  /** Carries out a trace's steps. */
  public interface Player {
    void allocate(int object, int fields, long bytes);

    void store(int holder, int field, int value);

    void setRoot(int cell, int value);

    /** No later step names the object. Until now it was reachable, or new. */
    void forget(int object);
  }

  private static final int ALLOCATE = 0;
  private static final int STORE = 1;
  private static final int SET_ROOT = 2;
  private static final int STEP_INTS = 4;

  private final IntColumn steps = new IntColumn();
  private final IntColumn lastStepNaming = new IntColumn();
  private final IntLongHashMap hugeSizes = new IntLongHashMap();
  private final List<String> warnings;

  Trace(List<String> warnings) {
    this.warnings = warnings;
  }

  @Override
  public Format format() {
    return Format.TRACE;
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public Graph graph() {
    return FinalHeap.of(this);
  }

  public int objects() {
    return lastStepNaming.size();
  }

  public void play(Player player) {
    for (int step = 0; step < steps.size(); step += STEP_INTS) {
      int subject = steps.get(step + 1);
      int detail = steps.get(step + 2);
      int value = steps.get(step + 3);
      switch (steps.get(step)) {
        case ALLOCATE -> player.allocate(subject, detail, hugeSizes.getOrDefault(subject, value));
        case STORE -> {
          player.store(subject, detail, value);
          if (subject != value) {
            forgetIfLast(player, subject, step);
          }
          forgetIfLast(player, value, step);
        }
        default -> {
          player.setRoot(subject, value);
          forgetIfLast(player, value, step);
        }
      }
    }
    for (int object = 0; object < objects(); object++) {
      forgetIfLast(player, object, Integer.MAX_VALUE);
    }
  }

  int allocate(int fields, long bytes) {
    int object = objects();
    lastStepNaming.add(Integer.MAX_VALUE); // New until it is rooted or stored, or the trace ends.
    if (bytes > Integer.MAX_VALUE) {
      hugeSizes.put(object, bytes);
    }
    add(ALLOCATE, object, fields, (int) bytes);
    return object;
  }

  void store(int holder, int field, int value) {
    if (lastStepNaming.get(holder) != Integer.MAX_VALUE) {
      name(holder);
    }
    name(value);
    add(STORE, holder, field, value);
  }

  void setRoot(int cell, int value) {
    name(value);
    add(SET_ROOT, cell, 0, value);
  }

  private void name(int object) {
    if (object != Graph.NULL) {
      lastStepNaming.set(object, steps.size());
    }
  }

  private void add(int kind, int subject, int detail, int value) {
    steps.add(kind);
    steps.add(subject);
    steps.add(detail);
    steps.add(value);
  }

  private void forgetIfLast(Player player, int object, int step) {
    if (object != Graph.NULL && lastStepNaming.get(object) == step) {
      player.forget(object);
    }
  }
}

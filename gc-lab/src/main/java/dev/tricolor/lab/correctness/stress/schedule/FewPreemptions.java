package dev.tricolor.lab.correctness.stress.schedule;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Every schedule of one program with at most so many preemptions (Musuvathi and Qadeer, 2007), one
 * for each run. Choosing begins with the first cycle: until then the mutators run one after
 * another.
 */
public final class FewPreemptions implements Chooser {
  private final int bound;
  private final List<Branch> path = new ArrayList<>();
  private @Nullable Actor last;
  private boolean hasBegun;
  private int depth;
  private int preemptions;

  private record Branch(int taken, int options) {}

  public FewPreemptions(int bound) {
    this.bound = bound;
  }

  @Override
  public Actor choose(List<Actor> ready) {
    if (!hasBegun) {
      last = ready.getLast();
      hasBegun = !last.isMutator;
      return last;
    }
    int staying = last == null ? -1 : ready.indexOf(last);
    int options = staying >= 0 && preemptions == bound ? 1 : ready.size();
    if (depth == path.size()) {
      path.add(new Branch(0, options));
    }
    int taken = path.get(depth++).taken % options;
    preemptions += staying >= 0 && taken > 0 ? 1 : 0;
    last = ready.get((Math.max(0, staying) + taken) % ready.size());
    return last;
  }

  /** After a run: prepares the next schedule, or returns false if that was the last. */
  public boolean advance() {
    path.subList(depth, path.size()).clear();
    last = null;
    hasBegun = false;
    depth = 0;
    preemptions = 0;
    while (!path.isEmpty()) {
      Branch branch = path.removeLast();
      if (branch.taken + 1 < branch.options) {
        path.add(new Branch(branch.taken + 1, branch.options));
        return true;
      }
    }
    return false;
  }
}

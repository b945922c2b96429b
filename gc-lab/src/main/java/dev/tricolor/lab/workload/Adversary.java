package dev.tricolor.lab.workload;

import dev.tricolor.concurrent.Mailbox;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A workload that tries to hide objects from the markers. It keeps moving the only reference to an
 * object between a small shared heap, the globals, mailboxes, weak references and stacks.
 *
 * <p>A sound barrier on one kind of move soon shades what a broken one has hidden. So all mutators
 * make the same few kinds of move for a while, and then one draws others.
 */
public final class Adversary implements Workload {
  public static final String NAME = "adversary";
  public static final String DESCRIPTION =
      "stress only: hides objects from the markers with every operation";

  private static final int MOST_KINDS_AT_ONCE = 3;
  private static final int LONGEST_SPELL = 50;
  private static final int MOST_SPAWNED = 4;
  private static final List<MoveKind> KINDS = List.of(MoveKind.values());

  private AtomicReferenceArray<@Nullable Mailbox> mailboxes = new AtomicReferenceArray<>(0);
  private Semaphore spareThreads = new Semaphore(0);
  private volatile List<MoveKind> inUse = KINDS;

  @Override
  public void setUp(Mutator mutator, int workers, long seed) {
    inUse = KINDS;
    mailboxes = new AtomicReferenceArray<>(workers);
    spareThreads = new Semaphore(MOST_SPAWNED);
    ReferenceMoves.buildShelves(mutator);
  }

  /** The checksum is the number of objects that were inspected and found intact. */
  @Override
  public long run(Mutator mutator, Worker worker) {
    SplittableRandom random = worker.random();
    mailboxes.set(worker.index(), mutator.mailbox());
    var moves = new ReferenceMoves(mutator, random, mailboxes, spareThreads);
    for (int left = 0; worker.next(); left--) {
      if (left == 0) {
        left = 1 + random.nextInt(LONGEST_SPELL);
        inUse =
            random
                .ints(1 + random.nextInt(MOST_KINDS_AT_ONCE), 0, KINDS.size())
                .mapToObj(KINDS::get)
                .toList();
      }
      List<MoveKind> kinds = inUse;
      moves.perform(kinds.get(random.nextInt(kinds.size())));
    }
    return moves.intact();
  }
}

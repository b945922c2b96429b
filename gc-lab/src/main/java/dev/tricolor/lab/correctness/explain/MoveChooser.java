package dev.tricolor.lab.correctness.explain;

import dev.tricolor.lab.correctness.model.Move;
import dev.tricolor.lab.correctness.model.Move.Kind;
import dev.tricolor.lab.correctness.model.Playthrough;
import dev.tricolor.lab.correctness.model.StoryNames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Chooses the moves of a playthrough: whole operations for the mutator, and turns for markers. */
final class MoveChooser implements ExampleMoves {
  private static final Move CONTINUE = Move.onMutator(Kind.CONTINUE, 0);

  private final Playthrough playthrough;
  private final StoryNames storyNames;

  /** The marker that took each object. */
  private final Map<Integer, Integer> takers = new HashMap<>();

  MoveChooser(Playthrough playthrough) {
    this.playthrough = playthrough;
    this.storyNames = playthrough.storyNames();
  }

  Playthrough playthrough() {
    return playthrough;
  }

  @Override
  public MoveChooser load(int slot, String holder, int field) {
    return complete(Move.load(0, slot, storyNames.reference(holder), field));
  }

  @Override
  public MoveChooser store(String holder, int field, String value) {
    return complete(
        Move.store(0, storyNames.reference(holder), field, storyNames.reference(value)));
  }

  @Override
  public MoveChooser clear(int slot) {
    return complete(Move.clear(0, slot));
  }

  @Override
  public MoveChooser scan(String object) {
    return complete(Move.onObject(Kind.BLACKEN, storyNames.reference(object)));
  }

  /** Does nothing if the stack has been scanned. */
  @Override
  public MoveChooser scanStack() {
    tryMove(Move.onMutator(Kind.SCAN_STACK, 0), 0);
    return this;
  }

  /** Makes a move, and then the rest of the operation or the scan that it begins. */
  MoveChooser complete(Move first) {
    playthrough.play(first, 0);
    exhaust(first.kind() == Kind.BLACKEN ? Move.onObject(Kind.SCAN, first.object()) : CONTINUE);
    return this;
  }

  /** Lets the collector run to the end of marking, with the markers taking a step in turn. */
  MoveChooser finish() {
    exhaust(CONTINUE);
    scanStack();
    while (!tryMove(Move.FINISH, 0)) {
      for (int marker = 0; marker < storyNames.markers(); marker++) {
        takeTurn(marker);
      }
    }
    return this;
  }

  private void takeTurn(int marker) {
    for (Move move : playthrough.moves()) {
      if (move.kind() == Kind.SCAN && takers.getOrDefault(move.object(), 0) == marker) {
        playthrough.play(move, marker);
        return;
      }
    }
    work(marker)
        .filter(object -> tryMove(Move.onObject(Kind.BLACKEN, object), marker))
        .ifPresent(object -> takers.put(object, marker));
  }

  /** The newest object in the marker's own deque, or else the oldest in another's. */
  private Optional<Integer> work(int marker) {
    List<Integer> own = playthrough.deque(marker);
    return own.isEmpty()
        ? IntStream.range(0, storyNames.markers())
            .mapToObj(playthrough::deque)
            .flatMap(List::stream)
            .findFirst()
        : Optional.of(own.getLast());
  }

  private void exhaust(Move move) {
    while (playthrough.moves().contains(move)) {
      playthrough.play(move, 0);
    }
  }

  private boolean tryMove(Move move, int marker) {
    boolean possible = playthrough.moves().contains(move);
    if (possible) {
      playthrough.play(move, marker);
    }
    return possible;
  }
}

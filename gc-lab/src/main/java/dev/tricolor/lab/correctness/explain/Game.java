package dev.tricolor.lab.correctness.explain;

import static java.util.Objects.requireNonNullElse;

import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.check.Question;
import dev.tricolor.lab.correctness.model.MemoryModel;
import dev.tricolor.lab.correctness.model.Move;
import dev.tricolor.lab.correctness.model.Playthrough;
import dev.tricolor.lab.correctness.model.Step;
import dev.tricolor.lab.correctness.model.StoryNames;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The user against the marker. The page sends every choice so far, so nothing is kept here. */
public final class Game {
  private static final String FIRST_GRAPH = "roots A\nA -> B";
  private static final int SLOTS = 2;
  private static final int MAX_CHOICES = 200;

  /** What the page's form offers. The first of each list is selected. */
  record Menu(
      String graph,
      List<NamedBarrier> barrier,
      List<StackPolicy> stacks,
      List<MemoryModel> memory) {}

  /**
   * A game so far.
   *
   * @param singleSteps whether a choice is one access to memory, or a whole operation
   * @param choices each an index into the choices of the position before it
   */
  record Request(
      String graph,
      String barrier,
      String stacks,
      String memory,
      boolean singleSteps,
      List<Integer> choices) {}

  record Choice(String group, String label) {}

  record Position(List<Step> steps, List<Choice> choices) {}

  private final Menu menu;

  /** A barrier from the command line joins the catalogue. The page can only name one of these. */
  public Game(@Nullable NamedBarrier barrier, @Nullable StackPolicy stacks) {
    menu =
        new Menu(
            FIRST_GRAPH,
            startingWith(
                requireNonNullElse(barrier, NamedBarrier.of(BuiltInBarrier.NONE)),
                Stream.of(BuiltInBarrier.values()).map(NamedBarrier::of)),
            startingWith(
                requireNonNullElse(stacks, StackPolicy.ONCE), Stream.of(StackPolicy.values())),
            List.of(MemoryModel.values()));
  }

  Menu menu() {
    return menu;
  }

  Position play(Request request) {
    if (request.choices.size() > MAX_CHOICES) {
      throw new BadInputException("a game has at most " + MAX_CHOICES + " moves");
    }
    var rules =
        new Question(
            Names.choose("barrier", request.barrier, menu.barrier),
            Names.choose("stack policy", request.stacks, menu.stacks),
            Names.choose("memory model", request.memory, menu.memory));
    MoveChooser chooser = ModelGraph.withMutator(request.graph, SLOTS).begin(rules);
    Playthrough playthrough = chooser.playthrough();
    for (int choice : request.choices) {
      List<Move> moves = offered(playthrough);
      if (choice < 0 || choice >= moves.size()) {
        throw new BadInputException("there is no move " + choice + " in that position");
      }
      Move move = moves.get(choice);
      if (move.equals(Move.FINISH)) {
        chooser.finish();
      } else if (request.singleSteps) {
        playthrough.play(move, 0);
      } else {
        chooser.complete(move);
      }
    }
    return new Position(
        playthrough.steps(),
        offered(playthrough).stream()
            .map(move -> describe(move, playthrough.storyNames()))
            .toList());
  }

  /** Until the game is over, the user may always leave the collector to finish. */
  private static List<Move> offered(Playthrough playthrough) {
    List<Move> moves = new ArrayList<>(playthrough.moves());
    if (!moves.isEmpty() && !moves.contains(Move.FINISH)) {
      moves.add(Move.FINISH);
    }
    return moves;
  }

  private static Choice describe(Move move, StoryNames storyNames) {
    String object = storyNames.object(move.object());
    String field = storyNames.field(move.object(), move.field());
    String slot = "slot " + move.slot();
    return switch (move.kind()) {
      case BLACKEN -> new Choice("Collector", "Scan " + object);
      case SCAN -> new Choice("Collector", "Go on scanning " + object);
      case SCAN_STACK -> new Choice("Collector", "Scan the stack");
      case FINISH -> new Choice("Collector", "Finish marking");
      case LOAD -> new Choice("Load", slot + " = " + field);
      case STORE -> new Choice("Store", field + " = " + storyNames.object(move.value()));
      case CLEAR -> new Choice("Mutator", "Clear " + slot);
      case ALLOCATE_BLACK, ALLOCATE_WHITE -> new Choice("Mutator", slot + " = new " + object);
      case CONTINUE -> new Choice("Mutator", "Go on with the operation");
      case DRAIN -> new Choice("Mutator", "Drain the store buffer");
      case SWAP, COMPARE_AND_SET, COPY, NEXT_CYCLE ->
          throw new IllegalArgumentException("a game is one cycle of basic operations");
    };
  }

  private static <T> List<T> startingWith(T first, Stream<T> all) {
    return Stream.concat(Stream.of(first), all).distinct().toList();
  }
}

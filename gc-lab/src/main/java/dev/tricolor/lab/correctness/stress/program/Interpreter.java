package dev.tricolor.lab.correctness.stress.program;

import dev.tricolor.concurrent.HeapFullException;
import dev.tricolor.concurrent.Mutator;
import java.util.function.Consumer;

/** Carries out one mutator's operations, from its birth to its exit. */
public final class Interpreter {
  private static final int OPERATIONS_PER_REPORT = 64;

  private final EpisodeState episode;
  private final HeapRecord record;
  private final CheckedMutator stack;
  private final HeapRecord.Mail mail;
  private final int number;
  private final Consumer<Interpreter> children;
  private long operations;
  private boolean hasExited;

  /** {@code children} runs each mutator that this one spawns. */
  Interpreter(
      EpisodeState episode,
      HeapRecord record,
      int number,
      Mutator mutator,
      Consumer<Interpreter> children,
      ObjectRecord... arguments) {
    this.episode = episode;
    this.record = record;
    this.number = number;
    this.children = children;
    this.stack = new CheckedMutator(mutator, record, episode.heap()::cyclesStarted, arguments);
    this.mail = record.openMail(number, mutator.mailbox());
  }

  /** The name that a schedule knows a mutator by. */
  public static String actor(int number) {
    return "worker-" + number;
  }

  public int number() {
    return number;
  }

  public CheckedMutator stack() {
    return stack;
  }

  public boolean hasExited() {
    return hasExited;
  }

  /** Gives other threads a chance first. */
  void perform(ProgramOperation operation) {
    episode.interleaver().before(stack.mutator(), operation);
    execute(operation);
  }

  void execute(ProgramOperation operation) {
    stack.growTo(operation.slots());
    try {
      dispatch(operation);
    } catch (HeapFullException full) {
      episode.foundFull(full);
    }
    if (++operations % OPERATIONS_PER_REPORT == 0) {
      episode.count(OPERATIONS_PER_REPORT);
      if (record.isFull()) {
        episode.requestEnd();
      }
    }
  }

  /** Runs a mutator's whole life, and closes it. */
  void live(Consumer<Interpreter> body) {
    try {
      body.accept(this);
    } finally {
      episode.count(operations % OPERATIONS_PER_REPORT);
    }
    stack.mutator().close();
  }

  private void dispatch(ProgramOperation op) {
    switch (op.verb()) {
      case ALLOCATE -> stack.allocate(op.operand(0), op.operand(1), op.operand(2));
      case ALLOCATE_WEAK -> stack.allocateWeak(op.operand(0), op.operand(1));
      case LOAD -> stack.load(op.operand(0), op.operand(1), op.operand(2));
      case LOAD_WEAK -> stack.loadWeak(op.operand(0), op.operand(1));
      case LOAD_GLOBAL -> stack.loadGlobal(op.operand(0), op.operand(1));
      case STORE -> stack.store(op.operand(0), op.operand(1), op.operand(2));
      case STORE_NULL -> stack.storeNull(op.operand(0), op.operand(1));
      case STORE_GLOBAL -> stack.storeGlobal(op.operand(0), op.operand(1));
      case SWAP -> stack.swap(op.operand(0), op.operand(1), op.operand(2));
      case COMPARE_AND_SET ->
          stack.compareAndSet(op.operand(0), op.operand(1), op.operand(2), op.operand(3));
      case COPY_RANGE ->
          stack.copyRange(
              op.operand(0), op.operand(1), op.operand(2), op.operand(3), op.operand(4));
      case CLEAR_RANGE -> stack.clearRange(op.operand(0), op.operand(1), op.operand(2));
      case MOVE -> stack.move(op.operand(0), op.operand(1));
      case CLEAR -> stack.clear(op.operand(0));
      case POP -> stack.popTo(op.operand(0));
      case WRITE -> stack.writePayload(op.operand(0), op.operand(1));
      case READ -> stack.readPayload(op.operand(0));
      case SEND -> stack.send(record.mailOf(op.operand(0)), op.operand(1));
      case RECEIVE -> stack.receive(mail, op.operand(0));
      case SPAWN -> spawn(op.operand(0), op.operand(1));
      case BLOCK -> stack.mutator().blocking(() -> episode.interleaver().beforePhase("blocked"));
      case COLLECT -> stack.mutator().collect();
      case EXIT -> hasExited = true;
      default -> throw new IllegalArgumentException("a mutator cannot " + op);
    }
  }

  private void spawn(int child, int slot) {
    ObjectRecord argument = stack.get(slot);
    episode.workerBorn();
    stack
        .mutator()
        .spawn(
            mutator -> {
              episode.interleaver().identify(actor(child));
              new Interpreter(episode, record, child, mutator, children, argument).live(children);
              episode.workerEnded();
            },
            slot);
  }
}

package dev.tricolor.lab.correctness.stress.program;

import static dev.tricolor.lab.correctness.stress.program.Verb.Role.BYTES;
import static dev.tricolor.lab.correctness.stress.program.Verb.Role.FIELD;
import static dev.tricolor.lab.correctness.stress.program.Verb.Role.FROM;
import static dev.tricolor.lab.correctness.stress.program.Verb.Role.GLOBAL;
import static dev.tricolor.lab.correctness.stress.program.Verb.Role.NUMBER;
import static dev.tricolor.lab.correctness.stress.program.Verb.Role.TO;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.lab.door.Labels;
import java.util.List;

/** What an {@link ProgramOperation} does. Each of a mutator's is one method of {@link Mutator}. */
@SuppressWarnings("ImmutableEnumChecker") // The list never changes.
public enum Verb {
  ALLOCATE("allocates an object (fields: {1}, bytes: {2}) into {0}", TO, FIELD, BYTES),
  ALLOCATE_WEAK("makes a weak reference to {1} in {0}", TO, FROM),
  LOAD("loads field {2} of {1} into {0}", TO, FROM, FIELD),
  LOAD_WEAK("reads the weak reference {1} into {0}", TO, FROM),
  LOAD_GLOBAL("loads {1} into {0}", TO, GLOBAL),
  STORE("stores {2} into field {1} of {0}", FROM, FIELD, FROM),
  STORE_NULL("stores null into field {1} of {0}", FROM, FIELD),
  STORE_GLOBAL("stores {1} into {0}", GLOBAL, FROM),
  SWAP("swaps field {1} of {0} with {2}", FROM, FIELD, FROM),
  COMPARE_AND_SET("sets field {1} of {0} to {3} if it holds {2}", FROM, FIELD, FROM, FROM),
  COPY_RANGE(
      "copies a range of {4} from field {1} of {0} to field {3} of {2}",
      FROM, FIELD, FROM, FIELD, FIELD),
  CLEAR_RANGE("clears a range of {2} from field {1} of {0}", FROM, FIELD, FIELD),
  MOVE("copies {1} to {0}", TO, FROM),
  CLEAR("drops {0}", FROM),
  POP("pops {0} and all above it", FROM),
  WRITE("writes {1} into the payload of {0}", FROM, NUMBER),
  READ("reads the payload of {0}", FROM),
  SEND("sends {1} to mutator {0}", NUMBER, FROM),
  RECEIVE("receives into {0}", TO),
  SPAWN("starts a new mutator with {1}", NUMBER, FROM),
  BLOCK("blocks"),
  COLLECT("asks for a collection"),
  EXIT("exits"),

  // Those of the thread that drives cycles.
  TRIGGER_CYCLE(""),
  REQUEST_CYCLE(""),
  MARK_STEP("", NUMBER),
  FINISH_CYCLE("");

  /** What an operand stands for, and how large it may be. */
  public enum Role {
    /** A slot that is only written. */
    TO(1 << 16),
    /** A slot that is read. */
    FROM(1 << 16),
    /** The number of a field, or a count of them. */
    FIELD(1 << 20),
    GLOBAL(1 << 14),
    BYTES(1 << 26),
    NUMBER(Integer.MAX_VALUE);

    final int most;

    Role(int most) {
      this.most = most;
    }

    public boolean isSlot() {
      return this == TO || this == FROM;
    }
  }

  private final String words;
  private final List<Role> roles;

  Verb(String words, Role... roles) {
    this.words = words;
    this.roles = List.of(roles);
  }

  /** A sentence without its subject, with each operand's index in braces. */
  public String words() {
    return words;
  }

  public List<Role> roles() {
    return roles;
  }

  public boolean isMutators() {
    return !words.isEmpty();
  }

  public ProgramOperation of(int... operands) {
    return new ProgramOperation(this, operands);
  }

  @Override
  public String toString() {
    return Labels.of(this);
  }
}

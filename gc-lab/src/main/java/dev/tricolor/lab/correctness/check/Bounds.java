package dev.tricolor.lab.correctness.check;

import static dev.tricolor.lab.result.Quantities.count;

import dev.tricolor.lab.correctness.model.MemoryModel;
import dev.tricolor.lab.correctness.model.Operations;
import dev.tricolor.lab.correctness.model.Rules;
import dev.tricolor.lab.correctness.model.StateLayout;
import dev.tricolor.lab.result.BadInputException;
import java.util.Collections;

/**
 * How large a world the search covers.
 *
 * @param fields of each object, and of the globals
 * @param slots of each mutator's stack
 * @param buffer how many stores each mutator can hold back under TSO
 */
public record Bounds(
    int objects,
    int fields,
    int mutators,
    int slots,
    int buffer,
    Operations operations,
    int cycles) {
  public Bounds {
    require("objects", objects, 6);
    require("fields", fields, 3);
    require("mutators", mutators, 4);
    require("slots", slots, 4);
    require("buffer", buffer, 4);
    require("cycles", cycles, 4);
  }

  private static void require(String option, int value, int most) {
    if (value < 1 || value > most) {
      throw new BadInputException("--" + option + " must be from 1 to " + most + ", not " + value);
    }
  }

  Bounds withSeveralFields() {
    return new Bounds(objects, Math.max(fields, 2), mutators, slots, buffer, operations, cycles);
  }

  /** Whether whatever can happen within the other bounds can happen within these. */
  boolean covers(Bounds other) {
    return objects >= other.objects
        && fields >= other.fields
        && mutators >= other.mutators
        && slots >= other.slots
        && buffer >= other.buffer
        && operations.compareTo(other.operations) >= 0
        && cycles >= other.cycles;
  }

  Rules rules(Question question) {
    return new Rules(question.stacks(), question.newborn(), operations, cycles);
  }

  StateLayout layout(MemoryModel memory) {
    return new StateLayout(
        Collections.nCopies(objects + 1, fields),
        mutators,
        slots,
        memory == MemoryModel.TSO ? buffer : 0);
  }

  String describe(MemoryModel memory) {
    return memory == MemoryModel.SC
        ? "under sequential consistency"
        : "under TSO with buffers of " + count(buffer, "store");
  }

  @Override
  public String toString() {
    return "%s of %s, %s and %s of %s%s%s"
        .formatted(
            count(objects, "object"),
            count(fields, "field"),
            count(fields, "global"),
            count(mutators, "mutator"),
            count(slots, "slot"),
            operations == Operations.ALL ? ", with swap, compare-and-set and range copies" : "",
            cycles > 1 ? ", for " + cycles + " cycles" : "");
  }
}

package dev.tricolor.lab.correctness.explain;

/** What an example is written in, so that the model and a real collector can both play it. */
interface ExampleMoves {
  /** {@code holder} is on the stack, or is {@code globals}. */
  ExampleMoves load(int slot, String holder, int field);

  /** {@code value} is on the stack, or is {@code null}. */
  ExampleMoves store(String holder, int field, String value);

  ExampleMoves clear(int slot);

  /** The next move comes after this object's scan. */
  ExampleMoves scan(String object);

  /** The next move comes after the stack's scan. */
  ExampleMoves scanStack();
}

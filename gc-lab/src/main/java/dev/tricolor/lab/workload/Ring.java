package dev.tricolor.lab.workload;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;

/**
 * Pushes 1 KiB messages through one long array, so the live set is large and always changing. An
 * operation is one message. The checksum sums the numbers, from 0, of those that were pushed out.
 */
final class Ring implements Workload {
  private static final int MESSAGE_BYTES = 1024;
  private static final int RING = 0;
  private static final int MESSAGE = 1;

  private final int window;
  private final int messages;

  Ring(int window, int messages) {
    this.window = window;
    this.messages = messages;
  }

  @Override
  public boolean hasEnd() {
    return true;
  }

  @Override
  public long run(Mutator m, Worker worker) {
    m.push(2);
    m.allocate(RING, window, 0);
    long sum = 0;
    for (int number = 0; number < messages && worker.next(); number++) {
      m.load(MESSAGE, RING, number % window);
      sum += m.isNull(MESSAGE) ? 0 : m.readLong(MESSAGE, 0);
      m.allocate(MESSAGE, 0, MESSAGE_BYTES);
      m.writeLong(MESSAGE, 0, number);
      m.store(RING, number % window, MESSAGE);
    }
    return sum;
  }
}

package dev.tricolor.lab.correctness.stress.program;

import dev.tricolor.concurrent.Mailbox;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * What a whole heap should hold: every object that a program has made, its globals and its mail.
 */
public final class HeapRecord {
  private static final int PAGE = 1 << 10;
  private static final int PAGES = 1 << 12;

  /** Nothing is forgotten, so an episode ends when its record has about this many words. */
  private static final long MOST_WORDS = 1 << 22;

  private static final int WORDS_PER_OBJECT = 10;

  private final ObjectRecord globals;
  private final AtomicReferenceArray<@Nullable AtomicReferenceArray<ObjectRecord>> pages =
      new AtomicReferenceArray<>(PAGES);
  private final AtomicInteger newest = new AtomicInteger();
  private final LongAdder fields = new LongAdder();
  private final Map<Integer, Mail> mail = new ConcurrentHashMap<>();

  /**
   * One mutator's mailbox.
   *
   * @param sent what may be in it, in no order
   * @param waiting how many must be in it
   */
  record Mail(Mailbox mailbox, Queue<ObjectRecord> sent, AtomicInteger waiting) {}

  HeapRecord(int globalCount) {
    globals = new ObjectRecord(0, globalCount, 0, null);
  }

  public ObjectRecord globals() {
    return globals;
  }

  /** {@link ObjectRecord#UNKNOWN} if no object has this id. */
  public ObjectRecord get(int id) {
    if (id <= 0 || id > newest.get()) {
      return id == 0 ? ObjectRecord.NULL : ObjectRecord.UNKNOWN;
    }
    AtomicReferenceArray<ObjectRecord> page = pages.get(id / PAGE);
    return Objects.requireNonNullElse(
        page == null ? null : page.get(id % PAGE), ObjectRecord.UNKNOWN);
  }

  public int objects() {
    return newest.get();
  }

  ObjectRecord add(int fieldCount, int payloadBytes, @Nullable ObjectRecord weakTarget) {
    var object = new ObjectRecord(newest.incrementAndGet(), fieldCount, payloadBytes, weakTarget);
    int page = object.id() / PAGE;
    if (pages.get(page) == null) {
      pages.compareAndSet(page, null, new AtomicReferenceArray<>(PAGE));
    }
    Objects.requireNonNull(pages.get(page)).set(object.id() % PAGE, object);
    fields.add(fieldCount);
    return object;
  }

  boolean isFull() {
    return fields.sum() + (long) newest.get() * WORDS_PER_OBJECT > MOST_WORDS;
  }

  Mail openMail(int mutator, Mailbox mailbox) {
    var opened = new Mail(mailbox, new ConcurrentLinkedQueue<>(), new AtomicInteger());
    mail.put(mutator, opened);
    return opened;
  }

  @Nullable Mail mailOf(int mutator) {
    return mail.get(mutator);
  }
}

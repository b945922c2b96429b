import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;

/**
 * A cache that all mutators share. An operation looks a key up, and on a miss makes a new entry,
 * which turns the one that had its place into garbage. The checksum is the number of hits.
 *
 * <p>Try it: {@code ./tricolor run --workload examples/workloads/Cache.java --rate 100k}
 */
public class Cache implements Workload {
  private static final int PLACES = 20_000;
  private static final int KEYS = 4 * PLACES;
  private static final int ENTRY_BYTES = 200;
  private static final int TABLE_GLOBAL = 0;

  // References live in numbered slots of the mutator's stack, never in Java variables.
  private static final int TABLE = 0;
  private static final int ENTRY = 1;

  @Override
  public void setUp(Mutator m, int workers, long seed) {
    m.push(1);
    m.allocate(TABLE, PLACES, 0);
    m.storeGlobal(TABLE_GLOBAL, TABLE);
  }

  @Override
  public long run(Mutator m, Worker worker) {
    m.push(2);
    m.loadGlobal(TABLE, TABLE_GLOBAL);
    long hits = 0;
    while (worker.next()) {
      int key = worker.random().nextInt(KEYS);
      m.load(ENTRY, TABLE, key % PLACES);
      if (!m.isNull(ENTRY) && m.readLong(ENTRY, 0) == key) {
        hits++;
      } else {
        m.allocate(ENTRY, 0, ENTRY_BYTES);
        m.writeLong(ENTRY, 0, key);
        m.store(TABLE, key % PLACES, ENTRY);
      }
    }
    return hits;
  }
}

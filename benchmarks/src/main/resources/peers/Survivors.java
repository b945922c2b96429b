import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;

/** The same as survivors.rb. Its sizes are system properties. */
public class Survivors implements Workload {
  @Override
  public boolean hasEnd() {
    return true;
  }

  @Override
  public long run(Mutator m, Worker worker) {
    int window = Integer.getInteger("window");
    int objects = Integer.getInteger("objects");
    int ring = m.push(1);
    int object = m.push(1);
    m.allocate(ring, window, 0);
    for (int number = 0; number < objects && worker.next(); number++) {
      m.allocate(object, 0, 32);
      if (number % 10 == 0) {
        m.store(ring, number / 10 % window, object);
      }
    }
    return 0;
  }
}

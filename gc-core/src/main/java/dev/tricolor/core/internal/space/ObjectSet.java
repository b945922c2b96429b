package dev.tricolor.core.internal.space;

import dev.tricolor.core.internal.memory.Memory;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectList;
import java.util.function.IntConsumer;

/**
 * Some objects, which it does not keep alive. Any thread may add to it. It is a bitmap with a list
 * of the words in use, so a slot that is reused is in it once, and taking it costs what it holds.
 */
public final class ObjectSet {
  private final Space space;
  private final Memory bits;
  private final ObjectList usedWords = new ObjectList();

  public ObjectSet(Space space) {
    this.space = space;
    this.bits =
        space.newScratch(space.objects().memory().size() / Layout.GRANULE_BYTES / Byte.SIZE);
  }

  public void add(int object) {
    int index = Integer.divideUnsigned(object, Integer.SIZE);
    long offset = (long) index * Integer.BYTES;
    int bit = 1 << object;
    for (int word = bits.getInt(offset), seen; (word & bit) == 0; word = seen) {
      seen = bits.compareAndExchangeInt(offset, word, word | bit);
      if (seen == word) {
        if (word == 0) {
          usedWords.add(index);
        }
        return;
      }
    }
  }

  /** In a pause: visits each member once, and leaves the set empty. */
  public void take(IntConsumer visitor) {
    long visits = 0;
    for (int i = 0; i < usedWords.size(); i++) {
      int index = usedWords.get(i);
      long offset = (long) index * Integer.BYTES;
      for (int word = bits.getInt(offset); word != 0; word &= word - 1) {
        visitor.accept(index * Integer.SIZE + Integer.numberOfTrailingZeros(word));
        visits++;
      }
      bits.putInt(offset, 0);
    }
    usedWords.clear();
    space.countVisits(visits);
  }
}

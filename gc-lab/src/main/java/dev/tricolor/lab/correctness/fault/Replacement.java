package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** Makes a faulty part out of a sound one, and leaves every other part as it is. */
public interface Replacement {
  Replacement NONE = new Replacement() {};

  default Access access(Access sound, Site site) {
    return sound;
  }

  default <T> T part(Class<T> kind, T sound, Scheduler scheduler) {
    return sound;
  }

  static Replacement ofAccess(BiFunction<Access, Site, Access> faulty) {
    return new Replacement() {
      @Override
      public Access access(Access sound, Site site) {
        return faulty.apply(sound, site);
      }
    };
  }

  static <P> Replacement of(Class<P> replaced, UnaryOperator<P> faulty) {
    return ofRacing(replaced, (sound, scheduler) -> faulty.apply(sound));
  }

  /** For a part that tells the scheduler where its race lies. */
  static <P> Replacement ofRacing(Class<P> replaced, BiFunction<P, Scheduler, P> faulty) {
    return new Replacement() {
      @Override
      public <T> T part(Class<T> kind, T sound, Scheduler scheduler) {
        return kind.equals(replaced)
            ? kind.cast(faulty.apply(replaced.cast(sound), scheduler))
            : sound;
      }
    };
  }
}

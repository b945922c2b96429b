package dev.tricolor.lab.workload.input;

import com.carrotsearch.hppc.BitMixer;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Hashes for what a file names. Java's own are sums of small multiples, so regular names and
 * numbers can all share one, and make a table quadratic. These differ from run to run, and no
 * result depends on them.
 */
final class KeyedHash {
  private static final long KEY = ThreadLocalRandom.current().nextLong();

  private KeyedHash() {}

  static int of(long value) {
    return (int) mix(KEY, value);
  }

  static int of(long first, long second) {
    return (int) mix(mix(KEY, first), second);
  }

  static int of(String name) {
    long hash = KEY;
    for (int index = 0; index < name.length(); index++) {
      hash = mix(hash, name.charAt(index));
    }
    return (int) hash;
  }

  private static long mix(long hash, long value) {
    return BitMixer.mix64(hash ^ value);
  }
}

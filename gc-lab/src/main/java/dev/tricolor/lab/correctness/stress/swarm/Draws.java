package dev.tricolor.lab.correctness.stress.swarm;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The choices of one episode, by name. A setting that makes one race likelier switches other code
 * off, so each episode has its own (swarm testing: Groce et al., 2012).
 */
public final class Draws {
  private final Map<String, String> made = new LinkedHashMap<>();
  private final Set<String> decided = new HashSet<>();
  private final Map<String, String> repeated;
  private final @Nullable SplittableRandom random;

  private Draws(Map<String, String> repeated, @Nullable SplittableRandom random) {
    this.repeated = repeated;
    this.random = random;
  }

  public static Draws from(SplittableRandom random) {
    return new Draws(Map.of(), random);
  }

  /** Makes these choices again, and leaves every other setting as it ships. */
  public static Draws repeating(Map<String, String> made) {
    return new Draws(made, null);
  }

  /** Empty, for the shipped value, half of the time. Asked again, it gives the same answer. */
  public <T> Optional<T> vary(String name, List<T> others) {
    Optional<T> choice =
        random == null || others.isEmpty() || !decided.add(name)
            ? others.stream()
                .filter(
                    other ->
                        String.valueOf(other).equals(made.getOrDefault(name, repeated.get(name))))
                .findFirst()
            : Optional.of(others.get(random.nextInt(others.size())))
                .filter(other -> random.nextBoolean());
    choice.ifPresent(value -> made.put(name, String.valueOf(value)));
    return choice;
  }

  /** For something that is off as it ships. */
  public boolean isOn(String name, double chance) {
    boolean isOn = random == null ? repeated.containsKey(name) : random.nextDouble() < chance;
    if (isOn) {
      made.put(name, "true");
    }
    return isOn;
  }

  public void keepShipped(String name) {
    decided.add(name);
  }

  public Map<String, String> made() {
    return new LinkedHashMap<>(made);
  }

  /** From 1 to {@code most}, each doubling about as likely as the last. */
  public static int upTo(int most, SplittableRandom random) {
    int low = 1 << random.nextInt(Integer.SIZE - Integer.numberOfLeadingZeros(most));
    return Math.min(most, low + random.nextInt(low));
  }

  public static <T> T oneOf(List<T> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }
}

package dev.tricolor.lab.correctness.stress.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two actors, a and b, of three steps each. */
class ChoosersTest {
  private static final int STEPS = 3;

  /** Of the 20 orders, 2 have no preemption, 4 have one, and 8 have two. */
  @ParameterizedTest
  @CsvSource({"0, 2", "1, 6", "2, 14", "5, 20"})
  void fewPreemptionsGivesEachScheduleWithinItsBoundOnce(int bound, int count) {
    var search = new FewPreemptions(bound);
    List<String> schedules = new ArrayList<>();
    do {
      search.choose(List.of(actor("cycles")));
      schedules.add(run(search));
    } while (search.advance());

    assertThat(schedules).hasSize(count).doesNotHaveDuplicates();
  }

  @Test
  void pctPreemptsOnlyAtItsChangePointsAndReachesEveryOne() {
    assertThat(pct(1)).containsExactlyInAnyOrder("aaabbb", "bbbaaa");
    assertThat(pct(2))
        .containsExactlyInAnyOrder("aaabbb", "bbbaaa", "abbbaa", "aabbba", "baaabb", "bbaaab");
  }

  private static Set<String> pct(int depth) {
    var pct = new Pct(new SplittableRandom(1), depth);
    Set<String> schedules = new HashSet<>();
    for (int round = 0; round < 500; round++) {
      pct.newRound();
      schedules.add(run(pct));
    }
    return schedules;
  }

  private static String run(Chooser chooser) {
    List<Actor> ready = new ArrayList<>(List.of(actor("a"), actor("b")));
    var order = new StringBuilder();
    while (!ready.isEmpty()) {
      Actor chosen = chooser.choose(ready);
      order.append(chosen.name);
      if (order.chars().filter(name -> name == chosen.name.charAt(0)).count() == STEPS) {
        ready.remove(chosen);
      }
    }
    return order.toString();
  }

  private static Actor actor(String name) {
    return new Actor(name, self -> Thread.currentThread());
  }
}

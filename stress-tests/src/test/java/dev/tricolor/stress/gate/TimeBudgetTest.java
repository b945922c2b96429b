package dev.tricolor.stress.gate;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeBudgetTest {
  private static final Duration TOTAL = Duration.ofSeconds(150);

  @ParameterizedTest
  @CsvSource({"1, 0", "30, 800", "30, 4000", "90, 1000"})
  void theTotalHoldsWhateverTheTestsAndTheirOverhead(int tests, long overheadMillis) {
    var budget = new TimeBudget(TOTAL, tests);
    Duration spent = Duration.ZERO;
    for (int i = 0; i < tests; i++) {
      Duration elapsed = budget.sampling().plusMillis(overheadMillis);
      budget.spend(elapsed);
      spent = spent.plus(elapsed);
    }
    assertThat(spent).isBetween(TOTAL.minusMillis(1), TOTAL.plusMillis(1));
  }

  @Test
  void aSpentBudgetStillLetsATestSample() {
    var budget = new TimeBudget(TOTAL, 2);
    budget.spend(TOTAL);
    assertThat(budget.sampling()).isEqualTo(TimeBudget.LEAST_SAMPLING);
  }
}

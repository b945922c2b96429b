package dev.tricolor.lab.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantitiesTest {
  @ParameterizedTest
  @CsvSource({"0, 0", "5_000, 5000", "1.5k, 1500", "8M, 8000000", "0.25 g, 250000000"})
  void readsCounts(String text, long count) {
    assertThat(Quantities.parseCount(text)).isEqualTo(count);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.5", "1.000", "1.2345k"})
  void refusesCountsThatAreNotWhole(String text) {
    assertThatThrownBy(() -> Quantities.parseCount(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("'" + text + "' is not a whole count");
  }

  @Test
  void refusesCountsPastTheRangeOfLong() {
    assertThatThrownBy(() -> Quantities.parseCount("9300000000g"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("too large");
  }

  @ParameterizedTest
  @CsvSource({"0, 0 objects", "1, 1 object", "2000, '2,000 objects'"})
  void writesCountsWithTheirNoun(long count, String text) {
    assertThat(Quantities.count(count, "object")).isEqualTo(text);
  }

  @Test
  void readsFractionsOfSizesAndTimes() {
    assertThat(Quantities.parseBytes("0.1 KiB")).isEqualTo(102);
    assertThat(Quantities.parseDuration("1.5s")).isEqualTo(Duration.ofMillis(1500));
  }
}

package dev.tricolor.lab.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CsvTest {
  @Test
  void textStaysTextAndNumbersStayNumbers() {
    String csv =
        Csv.of(
            List.of(Map.of("a", "=1+1"), Map.of("a", -1e-7), Map.of("a", "x,y"), Map.of("b", -3)));

    assertThat(csv.lines()).containsExactly("a,b", "'=1+1,", "-0.0000001,", "\"x,y\",", "\"\",-3");
  }
}

package dev.tricolor.lab.workload.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.lab.result.BadInputException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ShapeTest {
  @ParameterizedTest
  @EnumSource
  void everyObjectIsReachableAtEverySize(Shape shape) {
    for (int objects = 1; objects <= 200; objects++) {
      assertThat(Profile.of(shape.of(objects, 7)).reachable()).isEqualTo(objects);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "TREE,     10,   512,  2",
    "SHUFFLED, 10,   512,  2",
    "LIST,     1023, 1,    2",
    "ARRAY,    2,    1022, 1022"
  })
  void profile(Shape shape, int depth, int widestLevel, int widestObject) {
    Profile profile = Profile.of(shape.of(1023, 7));

    assertThat(profile.edges()).isEqualTo(1022);
    assertThat(profile.depth()).isEqualTo(depth);
    assertThat(profile.widestLevel()).isEqualTo(widestLevel);
    assertThat(profile.widestObject()).isEqualTo(widestObject);
    assertThat(profile.widthByLevel()).hasSizeLessThanOrEqualTo(64);
    assertThat(profile.widthByLevel().stream().mapToInt(Profile.Band::objects).sum())
        .isEqualTo(1023);
  }

  @Test
  void aTreeIsNumberedDepthFirst() {
    Graph tree = Shape.TREE.of(7, 0);

    assertThat(column(tree, 0)).containsExactly(1, 2, -1, -1, 5, -1, -1);
    assertThat(column(tree, 1)).containsExactly(4, 3, -1, -1, 6, -1, -1);
  }

  @ParameterizedTest
  @EnumSource(names = {"SHUFFLED", "RANDOM"})
  void theSeedDecidesTheEdges(Shape shape) {
    assertThat(column(shape.of(100, 1), 1))
        .isEqualTo(column(shape.of(100, 1), 1))
        .isNotEqualTo(column(shape.of(100, 2), 1));
  }

  @Test
  void anEmptyShapeIsRefused() {
    assertThatThrownBy(() -> Shape.LIST.of(0, 0)).isInstanceOf(BadInputException.class);
  }

  private static int[] column(Graph graph, int field) {
    return IntStream.range(0, graph.objects()).map(node -> graph.target(node, field)).toArray();
  }
}

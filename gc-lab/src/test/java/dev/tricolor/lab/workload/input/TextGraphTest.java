package dev.tricolor.lab.workload.input;

import static dev.tricolor.lab.workload.input.Samples.assertRefused;
import static dev.tricolor.lab.workload.input.Samples.describe;
import static dev.tricolor.lab.workload.input.Samples.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextGraphTest {
  private static final String GRAPH = "A | A>B A>C B>C";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A B\nB C\nA C",
        "A,B\r\n\r\n,,\r\nB , C\r\nA,C,\r\n",
        "A\tB\rB;C\rA   C\r",
        "# edges\nA B # the first\n\"B\" \"C\"\nA\u00a0C\n",
        "Source,Target\nA,B\nB,C\nSource,Target\nA,C\n",
        "TO FROM\nB A\nC B\nC A\n",
        ",from_id,to_id\n0,A,B\n1,B,C\n2,A,C\n",
        "% asym unweighted\n% 3\nA B #first\nB C\nA C",
        "A,B;\nB,C;\nA,C;",
        "roots A\nA -> B -> C\nC <- A\n",
        "A→B→C; A->C"
      })
  void spellingsOfOneGraph(String text) {
    Input input = read(text);

    assertThat(describe(input)).isEqualTo(GRAPH);
    assertThat(input.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A small graph\n\nA B\nB C\nA C",
        "My graph\nfrom to\nA B\nB C\nA C",
        "My graph,\nA,B\nB,C\nA,C",
        "sep=;\nA;B\nB;C\nA;C",
        "Edges from parent to child\nA B\nB C\nA C",
        "My graph\nA -> B -> C\nA -> C"
      })
  void aTitleIsSkippedWithAWarning(String text) {
    Input input = read(text);

    assertThat(describe(input)).isEqualTo(GRAPH);
    assertThat(input.warnings()).containsExactly("line 1 is skipped as a title");
  }

  @Test
  void whatMayBeATitleOrAnEdgeIsPointedOut() {
    Input input = read("My graph\nA B\nB C");

    assertThat(describe(input)).isEqualTo("My | My>graph A>B B>C");
    assertThat(input.warnings()).singleElement().asString().contains("line 1", "start it with #");
  }

  @Test
  void otherColumnsAreNamed() {
    Input input = read("weight,source,target\n3,A,B\n,B,C\n1,A,C");

    assertThat(describe(input)).isEqualTo(GRAPH);
    assertThat(input.warnings()).containsExactly("columns that are not read: weight");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "windows-1252, false"
  })
  void encodings(Charset charset, boolean marked) {
    byte[] bytes = ((marked ? "\uFEFF" : "") + "from,to\r\nZoë,€5\r\n€5,Zoë\r\n").getBytes(charset);

    assertThat(describe(read(bytes))).isEqualTo("Zoë | Zoë>€5 €5>Zoë");
    assertThat(describe(read(Samples.gzip(bytes), "€5"))).isEqualTo("€5 | Zoë>€5 €5>Zoë");
  }

  @Test
  void namesMayHoldAnything() {
    var file = Inputs.parse("New York,\"a, \"\"b\"\" -> #c\"\n東京,Zoe\u0308\nZoë,=1+1", List.of());

    assertThat(file.names()).containsExactly("New York", "a, \"b\" -> #c", "東京", "Zoë", "=1+1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          'source,target\nMain,Node#1\nMain,Node#2' | Main>Node#1 Main>Node#2
          'Main,Node #1\nMain,Node #2 # a note'     | Main>Node #1 Main>Node #2
          'C# F#\nF# Foo#bar'                       | C#>F# F#>Foo#bar
          'Node#1 -> Node#2 # -> Node#3'            | Node#1>Node#2
          'A\tMap<K,V>\nA\tB;'                      | A>Map<K,V> A>B;
          'from,to,n\nLa;b,c,\nc,d,1'               | La;b>c c>d
          'from;to;weight\nA;B;0,5'                 | A>B
          """)
  void aNameIsNotCutAtASignInsideIt(String text, String edges) {
    assertThat(describe(read(text))).endsWith("| " + edges);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '1,2\n2,null'    | null' is read as the name
          '1,2\n#N/A,2'    | #N/A' is read as the name
          '1,2.0\n2,1'     | 2.0' and '2' are read as two
          """)
  void aNameThatMayBeNoneIsPointedOut(String text, String warning) {
    assertThat(read(text).warnings()).singleElement().asString().contains(warning);
  }

  /** "Aa" and "BB" have one {@code String.hashCode}, so all of these names do. */
  @Test
  void namesOfOneHashCodeAreSpreadOverTheTable() {
    var names = new NameTable();
    IntStream.range(1024, 2048)
        .mapToObj(bits -> Integer.toBinaryString(bits).replace("0", "Aa").replace("1", "BB"))
        .forEach(names::number);

    assertThat(names.stream().map(String::hashCode).distinct()).hasSize(1);
    assertThat(IntStream.range(0, 1024).map(name -> names.hashOf(name) & 0xFFFF).distinct())
        .hasSizeGreaterThan(900);
  }

  @Test
  void arrowsDeclareRootsAndLoneObjects() {
    String text = "roots A, D\nA -> B\nD <-> E\nF";

    assertThat(describe(read(text))).isEqualTo("A D | A>B D>E E>D");
    assertThat(describe(read(text, "F", "B"))).isEqualTo("F B | A>B D>E E>D");
  }

  @Test
  void manyNamesKeepTheirNumbers() {
    String chain =
        IntStream.range(0, 10_000)
            .mapToObj(link -> "n" + link + " n" + (link + 1))
            .collect(Collectors.joining("\n"));

    GraphFile file = Inputs.parse(chain, List.of());

    assertThat(file.names()).hasSize(10_001).endsWith("n10000");
    assertThat(IntStream.range(0, 10_000)).allMatch(n -> file.graph().target(n, 0) == n + 1);
  }

  @Test
  void mistakesAreNamedWithTheirLine() {
    assertRefused("A B\nB C D\n", "line 2", "two names");
    assertRefused("A B C\nA B\n", "line 1", "two names");
    assertRefused("A B\r\n\r\nB\r\n", "line 3", "two names");
    assertRefused("from,to\nA,B\nB,\n", "line 3", "source and a target");
    assertRefused("from,to\nA,#1\n", "line 2", "starts with # in quotes");
    assertRefused("A B\nB \"C\n", "line 2", "not closed");
    assertRefused("A -> B\nB ->\n", "line 2", "expected a name");
    assertRefused("A -> B\nB C -> D\n", "line 2", "expected ->");
    assertRefused("A B\n" + "x".repeat(100_000), "line 2", "limit of 64 KiB");
    assertRefused("# nothing\n", "no edges");
    assertThatThrownBy(() -> read("A B", "Z")).hasMessageContaining("no object is named 'Z'");
  }
}

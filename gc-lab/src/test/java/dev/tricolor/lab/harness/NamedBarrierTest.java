package dev.tricolor.lab.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.result.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NamedBarrierTest {
  private static final String IMPORTS = "import dev.tricolor.core.barrier.*;\r\n";

  @TempDir Path folder;

  @Test
  void findsABuiltInBarrierAndSuggestsOneForATypo() {
    NamedBarrier yuasa = NamedBarrier.resolve("yuasa");
    assertThat(yuasa).hasToString("yuasa");
    assertThat(yuasa.knownSafeWith()).containsExactly(StackPolicy.SNAPSHOT);
    assertThatThrownBy(() -> NamedBarrier.resolve("yusa")).hasMessageContaining("mean 'yuasa'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void compilesAFileWithAByteOrderMarkAndAnotherName(String encoding) throws IOException {
    String source = "\uFEFFpackage a.b;" + IMPORTS + "public class Other implements Barrier {}";
    Path file = Files.writeString(folder.resolve("my 1.java"), source, Charset.forName(encoding));

    NamedBarrier named = NamedBarrier.resolve(file.toString());

    assertThat(named.barrier().getClass().getName()).isEqualTo("a.b.Other");
    assertThat(named.isKnownSafeWith(StackPolicy.RESCAN)).isFalse();
  }

  @Test
  void anEditedCopyOfABuiltInBarrierIsTheOneThatRuns() throws IOException {
    String source = "package dev.tricolor.core.barrier; final class Hybrid implements Barrier {}";
    Path file = Files.writeString(folder.resolve("Hybrid.java"), source);

    assertThat(NamedBarrier.resolve("hybrid").barrier().usesColors()).isFalse();
    assertThat(NamedBarrier.resolve(file.toString()).barrier().usesColors()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class A implements Barrier { int x = y; } | My.java:2: cannot find symbol
          class A {} | no concrete class here implements
          class A implements Barrier {} class B extends A {} | several classes implement Barrier [A, B]
          class A implements Barrier { A(int x) {} } | needs a constructor without parameters
          class A implements Barrier { static int x = 1 / 0; } | / by zero at My.java:2
          """)
  void namesWhatIsWrongWithAFile(String source, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("My.java"), IMPORTS + source);

    assertThatThrownBy(() -> NamedBarrier.resolve(file.toString()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void namesAMissingFile() {
    assertThatThrownBy(() -> NamedBarrier.resolve("Absent.java"))
        .hasMessage("Absent.java: no such file");
  }
}

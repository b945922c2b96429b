package dev.tricolor.lab.input;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Files for tests to read. */
public final class Samples {
  private Samples() {}

  /** A file written by another project, which cannot be kept here. Skips the test without it. */
  public static Path realHeap(String name) {
    Path file = Path.of(System.getProperty("tricolor.heaps", "../../shared/heaps"), name);
    if (!Files.exists(file)) {
      String note = "skipped: no " + name + "; name its folder with -Dtricolor.heaps=FOLDER";
      System.err.println(note);
      abort(note);
    }
    return file;
  }

  static Input read(Path file) {
    return Inputs.read(file, List.of(), new PrintWriter(Writer.nullWriter()));
  }
}

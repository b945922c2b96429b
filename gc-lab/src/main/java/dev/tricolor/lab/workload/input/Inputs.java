package dev.tricolor.lab.workload.input;

import dev.tricolor.lab.result.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** Reads any supported file, telling its format from its content. */
public final class Inputs {
  private Inputs() {}

  /**
   * Reads a file, which may be gzipped.
   *
   * @param roots the names given with {@code --roots}, or none
   * @param progress where a large file's progress bar is drawn
   * @throws BadInputException naming the file, the cause and the line or offset
   */
  public static Input read(Path file, List<String> roots, PrintWriter progress) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + ": this is a folder, not a file");
    }
    try (InputStream bytes = LoadingBar.open(file, progress)) {
      return read(bytes, roots);
    } catch (NoSuchFileException absent) {
      throw new BadInputException(file + ": there is no such file", absent);
    } catch (AccessDeniedException denied) {
      throw new BadInputException(file + ": permission denied", denied);
    } catch (IOException | BadInputException failure) {
      throw new BadInputException(file + ": " + failure.getMessage(), failure);
    } catch (OutOfMemoryError full) {
      // Nothing is sized by a length in the file, so the file really does hold this much.
      throw BadInputException.tooLarge(file.toString(), full);
    }
  }

  /** Reads arrows or an edge list that a user has typed. */
  public static GraphFile parse(String text, List<String> roots) {
    try {
      if (read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), roots)
              instanceof GraphFile file
          && file.format().hasNames()) {
        return file;
      }
      throw new BadInputException("expected arrows such as A -> B, or two names a line");
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  static Input read(InputStream bytes, List<String> roots) throws IOException {
    try (Content content = Content.of(bytes)) {
      Format format = Format.of(content.head());
      if (!roots.isEmpty() && !format.hasNames()) {
        throw new BadInputException(
            "--roots is for edge lists and arrows; the " + format + " format has its own roots");
      }
      InputStream stream = content.stream();
      return switch (format) {
        case HPROF -> HprofReader.read(stream);
        case V8 -> V8Reader.read(stream);
        case RUBY -> RubyReader.read(stream);
        case TRACE -> TraceReader.read(stream);
        case EDGE_LIST -> EdgeListReader.read(stream, roots);
        case ARROWS -> ArrowsReader.read(stream, roots);
      };
    }
  }
}

package dev.tricolor.lab.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What each release left behind, in a folder of its own. Those files are never written again. */
final class Releases {
  static final Path FOLDER = Path.of("src/test/resources/released");

  private Releases() {}

  /** Every release's files whose names match {@code glob}. Finding none would guard nothing. */
  static List<Path> files(String glob) throws IOException {
    var matcher = FOLDER.getFileSystem().getPathMatcher("glob:" + glob);
    try (Stream<Path> all = Files.walk(FOLDER)) {
      List<Path> found = all.filter(file -> matcher.matches(file.getFileName())).sorted().toList();
      if (found.isEmpty()) {
        throw new IllegalStateException("no release has " + glob);
      }
      return found;
    }
  }
}

package dev.tricolor.lab.release;

import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Lists what this build offers, a fact to a line. It may add lines to a release's, and lose none.
 */
class ReleasedOfferTest {
  private static final Path NEXT_RELEASE = Path.of("target/release");

  @Test
  void theLibraryKeepsItsSignatures() throws IOException {
    assertNothingIsGone("library.txt", LibraryListing.lines());
  }

  @Test
  void theCommandLineKeepsItsFlagsAndNames() throws IOException {
    assertNothingIsGone("options.txt", OptionListing.lines());
  }

  @Test
  void resultsKeepTheirKeysAndColumns(@TempDir Path folder) throws IOException {
    assertNothingIsGone("results.txt", ResultListing.lines(folder));
  }

  @Test
  void serversKeepTheirRoutesAndMetrics() throws IOException, InterruptedException {
    assertNothingIsGone("routes.txt", RouteListing.lines());
  }

  private static void assertNothingIsGone(String listing, Collection<String> lines)
      throws IOException {
    var offered = new TreeSet<>(lines);
    Path now = Files.write(Files.createDirectories(NEXT_RELEASE).resolve(listing), offered);

    List<String> gone = new ArrayList<>();
    for (Path released : Releases.files(listing)) {
      Files.readAllLines(released).stream()
          .filter(line -> !offered.contains(line))
          .forEach(line -> gone.add(released.getParent().getFileName() + ": " + line));
    }
    if (!gone.isEmpty()) {
      fail("Released, and now gone:%n  %s%nThis build offers %s", String.join("\n  ", gone), now);
    }
  }
}

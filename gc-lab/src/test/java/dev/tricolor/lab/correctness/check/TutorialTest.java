package dev.tricolor.lab.correctness.check;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the manual's page as a reader would: saves each listing, and runs each command. */
class TutorialTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)```(java|console)\\R(.*?)```");
  private static final String FILE = "Mine.java";

  @Test
  void everyCommandPrintsWhatThePageShows(@TempDir Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    String page = Files.readString(Path.of("../docs/writing-a-barrier.md"));
    int commands = 0;
    for (MatchResult block : BLOCK.matcher(page).results().toList()) {
      if (block.group(1).equals("java")) {
        Files.writeString(file, block.group(2));
        continue;
      }
      for (String session : block.group(2).split("\\$ ./tricolor ")) {
        if (session.startsWith("check")) {
          run(session.lines().toList(), file);
          commands++;
        }
      }
    }
    assertThat(commands).isEqualTo(4);
  }

  private static void run(List<String> session, Path file) {
    // Widening takes half a minute, and has a test of its own. These are its first bounds.
    String command = session.getFirst() + " --objects 2";
    String[] arguments =
        Stream.of(command.split(" "))
            .map(word -> word.equals(FILE) ? file.toString() : word)
            .toArray(String[]::new);

    assertThat(tricolor(arguments).out().replace(file.toString(), FILE))
        .containsSubsequence(session.subList(1, session.size()));
  }
}

package dev.tricolor.lab.cli;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.shard.Shard;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --shard} option of every command whose results {@code merge} can combine. */
final class ShardOption {
  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Do the Ith of N shares, counting from 1. 'tricolor merge' joins their --json.")
  @Nullable String text;

  /** Null if the option was not given. */
  @Nullable Shard shard() {
    try {
      return text == null ? null : Shard.parse(text);
    } catch (BadInputException mistake) {
      throw new BadInputException("--shard: " + mistake.getMessage(), mistake);
    }
  }
}

package dev.tricolor.lab.result.shard;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.tricolor.lab.result.BadInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One of {@code count} equal shares of a campaign's jobs. A sharded result has it as {@code
 * config.shard}, and the rest of its {@code config} is the same in every shard.
 *
 * @param index counts from 1, as job schedulers do
 */
public record Shard(int index, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  private static final Pattern FORM = Pattern.compile("(\\d{1,6})/(\\d{1,6})");

  /** Reads {@code I/N}. */
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static Shard parse(String text) {
    Matcher matcher = FORM.matcher(text.strip());
    if (matcher.matches()) {
      int index = Integer.parseInt(matcher.group(1));
      int count = Integer.parseInt(matcher.group(2));
      if (index >= 1 && index <= count) {
        return new Shard(index, count);
      }
    }
    throw new BadInputException(
        "'" + text + "' is not a shard: write I/N with I from 1 to N, such as 2/8");
  }

  /** Whether a job, numbered from 0, is this shard's. Jobs are dealt out in turn. */
  public boolean owns(long job) {
    return job % count == index - 1;
  }

  @JsonValue
  @Override
  public String toString() {
    return index + "/" + count;
  }
}

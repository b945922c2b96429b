package dev.tricolor.lab.result.shard;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Result;
import java.util.List;

/**
 * What one unsharded command would have reported, and where each share of it came from.
 *
 * @param merged the command whose shards these are
 */
public record Merged(String merged, List<ShardFile> shards, @JsonUnwrapped Result whole)
    implements Result {

  public static Merged of(Campaign campaign, Result whole) {
    return new Merged(campaign.command(), campaign.shards(), whole);
  }

  @Override
  public Object config() {
    return whole.config();
  }

  @Override
  public List<String> errors() {
    return whole.errors();
  }

  @Override
  public Outcome outcome() {
    return whole.outcome();
  }
}

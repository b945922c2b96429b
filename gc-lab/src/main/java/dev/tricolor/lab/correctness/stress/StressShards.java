package dev.tricolor.lab.correctness.stress;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Json;
import dev.tricolor.lab.result.shard.Campaign;
import dev.tricolor.lab.result.shard.ShardFile;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import tools.jackson.databind.node.ObjectNode;

/** Joins the shards of {@code stress} into the result that one process would have had. */
public final class StressShards {
  private StressShards() {}

  public static StressResult combine(Campaign campaign) {
    List<SeedResult> runs =
        campaign.shards().stream()
            .flatMap(file -> runsOf(file).stream())
            .sorted(Comparator.comparingLong(SeedResult::seed))
            .toList();
    ObjectNode config =
        Json.MAPPER.valueToTree(campaign.shards().getFirst().get("/config", StressConfig.class));
    return StressResult.of(
        Json.MAPPER.treeToValue(config.without("shard"), StressConfig.class), runs);
  }

  private static List<SeedResult> runsOf(ShardFile file) {
    List<SeedResult> runs = Arrays.asList(file.get("/runs", SeedResult[].class));
    if (runs.stream().anyMatch(SeedResult::interrupted)) {
      throw new BadInputException(
          file.file() + ": shard " + file.shard() + " was interrupted. Run it again.");
    }
    List<Long> seeds = runs.stream().map(SeedResult::seed).toList();
    if (seeds.isEmpty() || !seeds.equals(file.get("/config", StressConfig.class).ownSeeds())) {
      throw file.damaged("its runs are not the seeds of shard " + file.shard());
    }
    return runs;
  }
}

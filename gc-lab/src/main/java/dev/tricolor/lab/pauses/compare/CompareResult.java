package dev.tricolor.lab.pauses.compare;

import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Result;
import dev.tricolor.lab.result.shard.Campaign;
import dev.tricolor.lab.result.shard.ShardFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rows of a comparison, and the trials that they were worked out from. */
public record CompareResult(
    CompareConfig config, boolean interrupted, List<Row> rows, List<SettingRun> trials)
    implements Result {

  static CompareResult of(
      CompareConfig config, List<Setting> settings, List<SettingRun> trials, boolean interrupted) {
    Map<Integer, List<SettingRun>> byRow =
        trials.stream().collect(Collectors.groupingBy(SettingRun::row));
    List<Row> rows = new ArrayList<>();
    for (Setting setting : settings) {
      List<SettingRun> baseline =
          setting.baseline() == null
              ? List.of()
              : byRow.getOrDefault(setting.baseline(), List.of());
      rows.add(
          Row.of(setting, config.repeat(), byRow.getOrDefault(rows.size(), List.of()), baseline));
    }
    return new CompareResult(config, interrupted, rows, trials);
  }

  /** What one unsharded command would have reported from the same trials. */
  public static CompareResult merge(Campaign campaign) {
    ShardFile first = campaign.shards().getFirst();
    List<Setting> settings = List.of(first.get("/rows", Setting[].class));
    if (settings.isEmpty()) {
      throw first.damaged("it has no rows");
    }
    List<SettingRun> trials =
        campaign.shards().stream()
            .flatMap(shard -> Stream.of(shard.get("/trials", SettingRun[].class)))
            .sorted(Comparator.comparingInt(SettingRun::round))
            .toList();
    var config =
        CompareConfig.of(
            List.of(first.get("/config/vary", Variation[].class)),
            first.get("/config/repeat", Integer.class),
            null,
            settings);
    return of(
        config,
        settings,
        trials,
        campaign.shards().stream().anyMatch(shard -> shard.get("/interrupted", Boolean.class)));
  }

  /** A violation if any run found one, and else the first failure. */
  @Override
  public Outcome outcome() {
    List<Outcome> failures =
        trials.stream()
            .map(SettingRun::outcome)
            .filter(outcome -> outcome != Outcome.DONE)
            .toList();
    if (failures.contains(Outcome.VIOLATION)) {
      return Outcome.VIOLATION;
    }
    if (failures.isEmpty()) {
      return interrupted ? Outcome.INCONCLUSIVE : Outcome.DONE;
    }
    return failures.getFirst();
  }
}

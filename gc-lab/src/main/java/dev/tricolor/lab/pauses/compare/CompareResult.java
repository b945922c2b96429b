package dev.tricolor.lab.pauses.compare;

import dev.tricolor.lab.pauses.run.Cost;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.result.Result;
import dev.tricolor.lab.result.shard.Campaign;
import dev.tricolor.lab.result.shard.ShardFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    return new CompareResult(
        config, interrupted, withContest(withCosts(rows, byRow), trials), trials);
  }

  private static List<Row> withCosts(List<Row> rows, Map<Integer, List<SettingRun>> byRow) {
    List<List<Cost>> costs = new ArrayList<>();
    Map<List<String>, List<List<Cost>>> byWork = new HashMap<>();
    for (Row row : rows) {
      boolean counts = row.setting().multiple() != null && row.error() == null;
      List<SettingRun> own = counts ? byRow.getOrDefault(costs.size(), List.of()) : List.of();
      costs.add(own.stream().map(SettingRun::cost).filter(Objects::nonNull).toList());
      byWork.computeIfAbsent(row.setting().work(), first -> new ArrayList<>()).add(costs.getLast());
    }
    List<Row> costed = new ArrayList<>();
    for (Row row : rows) {
      List<List<Cost>> peers = byWork.getOrDefault(row.setting().work(), List.of());
      costed.add(row.with(Overhead.of(costs.get(costed.size()), peers), null));
    }
    return costed;
  }

  private static List<Row> withContest(List<Row> rows, List<SettingRun> trials) {
    var contest = new Contest(rows, trials);
    return IntStream.range(0, rows.size())
        .mapToObj(row -> rows.get(row).with(rows.get(row).overhead(), contest.isUnbeaten(row)))
        .toList();
  }

  /** What one unsharded command would have reported from the same trials. */
  public static CompareResult merge(Campaign campaign) {
    ShardFile first = campaign.shards().getFirst();
    List<Setting> settings = List.of(first.get("/rows", Setting[].class));
    if (settings.isEmpty()) {
      throw first.damaged("it has no rows");
    }
    campaign.shards().forEach(shard -> checkRows(shard, first, settings));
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

  /** A row's peak is measured by each shard, and is not among the settings that all rows share. */
  private static void checkRows(ShardFile shard, ShardFile first, List<Setting> settings) {
    Setting[] own = shard.get("/rows", Setting[].class);
    if (own.length != settings.size()
        || Stream.of(shard.get("/trials", SettingRun[].class))
            .anyMatch(trial -> trial.row() < 0 || trial.row() >= own.length)) {
      throw shard.damaged("its rows are not those of its campaign");
    }
    for (int row = 0; row < own.length; row++) {
      long found = own[row].config().path("peakLiveBytes").asLong(0);
      long wanted = settings.get(row).config().path("peakLiveBytes").asLong(0);
      if (found != wanted) {
        throw new BadInputException(
            Quantities.format(
                "mismatched: peakLiveBytes of %s is %d in %s, but %d in %s. Give every shard one --peak-live",
                own[row].name(), found, shard.file(), wanted, first.file()));
      }
    }
  }

  @Override
  public List<String> errors() {
    return rows.stream()
        .filter(row -> row.status() == Row.Status.FAILED)
        .map(row -> row.setting().name() + ": " + row.error())
        .toList();
  }

  /** A violation if any run found one, and else the first failure. */
  @Override
  public Outcome outcome() {
    List<Outcome> failures =
        trials.stream()
            .filter(trial -> Row.isFailure(rows.get(trial.row()).setting(), trial))
            .map(SettingRun::outcome)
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

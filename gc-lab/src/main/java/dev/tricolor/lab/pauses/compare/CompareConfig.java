package dev.tricolor.lab.pauses.compare;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import dev.tricolor.lab.result.shard.Shard;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Every setting of a comparison.
 *
 * @param common the settings of {@code run} that all the rows share
 */
public record CompareConfig(
    List<Variation> vary,
    int repeat,
    @Nullable Shard shard,
    @JsonAnyGetter Map<String, JsonNode> common) {

  public static CompareConfig of(
      List<Variation> vary, int repeat, @Nullable Shard shard, List<Setting> settings) {
    Map<String, JsonNode> common = new LinkedHashMap<>();
    JsonNode first = settings.getFirst().config();
    first.forEachEntry(common::put);
    common
        .entrySet()
        .removeIf(
            entry ->
                settings.stream()
                    .anyMatch(
                        other -> !other.config().path(entry.getKey()).equals(entry.getValue())));
    if (!first.path("fixedHeap").asBoolean(false)) {
      // A reservation follows the machine's memory, and must not keep shards from merging.
      common.remove("heap");
    }
    return new CompareConfig(vary, repeat, shard, common);
  }

  /** Whole rounds go to a shard if there are enough, so a slow machine slows all settings alike. */
  boolean owns(int round, int setting, int settings) {
    return shard == null
        || shard.owns(repeat >= shard.count() ? round : (long) round * settings + setting);
  }

  /** The value that a row has for one of the variations. The last of them changes fastest. */
  String choice(int row, int variation) {
    int rest = row;
    for (int later = variation + 1; later < vary.size(); later++) {
      rest /= vary.get(later).values().size();
    }
    List<String> values = vary.get(variation).values();
    return values.get(rest % values.size());
  }
}

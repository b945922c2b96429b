package dev.tricolor.lab.result.shard;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import dev.tricolor.lab.result.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** The shards of one campaign, in order: each exactly once, and all with the same settings. */
public record Campaign(String command, List<ShardFile> shards) {
  private static final int MOST_LISTED = 20;

  /** Reads result files in any order, or reports everything that keeps them from being whole. */
  public static Campaign read(List<Path> paths) {
    List<ShardFile> files = paths.stream().map(ShardFile::read).toList();
    ShardFile first = files.getFirst();
    List<String> problems = new ArrayList<>();
    files.forEach(file -> noteMismatches(first, file, problems));
    Map<Integer, List<ShardFile>> byIndex =
        files.stream()
            .filter(file -> file.shard().count() == first.shard().count())
            .collect(groupingBy(file -> file.shard().index(), TreeMap::new, toList()));
    byIndex.values().forEach(copies -> noteRepeats(copies, problems));
    noteMissing(byIndex, first.shard().count(), problems);
    if (!problems.isEmpty()) {
      throw new BadInputException(
          "these files are not one whole campaign:\n  " + String.join("\n  ", problems));
    }
    return new Campaign(
        first.command(),
        files.stream().sorted(Comparator.comparingInt(file -> file.shard().index())).toList());
  }

  private static void noteMismatches(ShardFile first, ShardFile file, List<String> problems) {
    if (!file.command().equals(first.command())) {
      problems.add(mismatch("the command", file, file.command(), first, first.command()));
      return;
    }
    if (file.shard().count() != first.shard().count()) {
      problems.add(mismatch("the shard", file, file.shard(), first, first.shard()));
    }
    JsonNode wanted = first.document().path("config");
    JsonNode found = file.document().path("config");
    var keys = new TreeSet<>(wanted.propertyNames());
    keys.addAll(found.propertyNames());
    keys.remove("shard");
    for (String key : keys) {
      if (!found.path(key).equals(Campaign::byValue, wanted.path(key))) {
        problems.add(mismatch(key, file, show(found.path(key)), first, show(wanted.path(key))));
      }
    }
  }

  /** A tool such as jq writes 10.0 as 10. */
  private static int byValue(JsonNode one, JsonNode other) {
    if (one.isNumber() && other.isNumber()) {
      return one.decimalValue().compareTo(other.decimalValue());
    }
    return one.equals(other) ? 0 : 1;
  }

  private static String show(JsonNode setting) {
    return setting.isMissingNode() ? "not set" : setting.toString();
  }

  private static String mismatch(
      String what, ShardFile file, Object found, ShardFile first, Object wanted) {
    return "mismatched: %s is %s in %s, but %s in %s"
        .formatted(what, found, file.file(), wanted, first.file());
  }

  private static void noteRepeats(List<ShardFile> copies, List<String> problems) {
    if (copies.size() > 1) {
      String names = copies.stream().map(ShardFile::file).collect(joining(" and "));
      problems.add("repeated: shard " + copies.getFirst().shard() + " is in " + names);
    }
  }

  private static void noteMissing(Map<Integer, ?> byIndex, int count, List<String> problems) {
    int missing = count - byIndex.size();
    if (missing > 0) {
      String more = missing > MOST_LISTED ? " and " + (missing - MOST_LISTED) + " more" : "";
      problems.add(
          IntStream.rangeClosed(1, count)
              .filter(index -> !byIndex.containsKey(index))
              .limit(MOST_LISTED)
              .mapToObj(index -> new Shard(index, count).toString())
              .collect(joining(", ", "missing: shard ", more)));
    }
  }
}

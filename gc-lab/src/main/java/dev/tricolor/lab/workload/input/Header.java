package dev.tricolor.lab.workload.input;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A row of column names, and which of its columns hold the two ends of an edge. */
record Header(Cells row, int source, int target) {
  private static final Set<String> SOURCES =
      Set.of("source", "src", "from", "parent", "holder", "referrer", "origin");
  private static final Set<String> TARGETS =
      Set.of("target", "dst", "dest", "destination", "to", "child", "referent");

  static Optional<Header> of(Cells row) {
    List<String> columns = row.cells().stream().map(Header::essence).toList();
    int source = find(columns, SOURCES);
    int target = find(columns, TARGETS);
    return source < 0 || target < 0
        ? Optional.empty()
        : Optional.of(new Header(row, source, target));
  }

  /** A row's two names, source first. */
  List<String> edge(Cells data) {
    List<String> cells = data.cells();
    if (data.names().size() == 2 && row.names().size() == 2) {
      return source < target ? data.names() : data.names().reversed();
    }
    if (data.names().size() > row.cells().size()) {
      throw data.line().mistake("the row has more columns than the header");
    }
    if (Math.max(source, target) >= cells.size()
        || cells.get(source).isEmpty()
        || cells.get(target).isEmpty()) {
      throw data.mistake("an edge needs both a source and a target");
    }
    return List.of(cells.get(source), cells.get(target));
  }

  /** The names of the columns that are not read. */
  List<String> otherColumns() {
    List<String> ends = List.of(row.cells().get(source), row.cells().get(target));
    return row.names().stream().filter(name -> !ends.contains(name)).toList();
  }

  /** "Source ID", "from_node" and "FromNodeId" mean what "source" and "from" do. */
  private static String essence(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[ _-]|node|vertex|object|name|id$", "");
  }

  private static int find(List<String> columns, Set<String> wanted) {
    return IntStream.range(0, columns.size())
        .filter(column -> wanted.contains(columns.get(column)))
        .findFirst()
        .orElse(-1);
  }
}

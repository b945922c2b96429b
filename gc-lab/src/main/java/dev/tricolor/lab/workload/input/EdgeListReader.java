package dev.tricolor.lab.workload.input;

import static java.util.stream.Collectors.toSet;

import dev.tricolor.lab.workload.input.Lines.Line;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads two names a line, below any titles and a header. */
final class EdgeListReader {
  private static final int MAX_TITLES = 3;
  private static final int OPENING_ROWS = 1_000;

  private final NamedGraph graph = new NamedGraph();
  private final List<String> warnings = new ArrayList<>();

  /** The first rows, held back because only the rows after a title show that it is one. */
  private final List<Cells> opening = new ArrayList<>();

  private boolean opened;
  private String separator = Token.SEPARATORS;
  private @Nullable Header header;

  private EdgeListReader() {}

  static GraphFile read(InputStream stream, List<String> roots) throws IOException {
    var reader = new EdgeListReader();
    Lines.forEach(stream, reader.warnings, reader::readLine);
    if (!reader.opened) {
      reader.readOpening();
    }
    return reader.graph.finish(Format.EDGE_LIST, roots, reader.warnings);
  }

  private void readLine(Line line) {
    Cells row = Cells.of(line, separator);
    if (row.cells().isEmpty() || line.text().startsWith("% ")) {
      return;
    }
    if (opened) {
      readEdge(row);
    } else {
      opening.add(row);
      if (opening.size() == OPENING_ROWS) {
        readOpening();
      }
    }
  }

  private void readOpening() {
    opened = true;
    separator = Cells.usualSeparator(opening);
    List<Cells> rows = opening.stream().map(row -> Cells.of(row.line(), separator)).toList();
    for (int titles = 0; titles < MAX_TITLES && startsWithTitle(rows); titles++) {
      warnings.add("line " + rows.getFirst().line().number() + " is skipped as a title");
      rows = rows.subList(1, rows.size());
    }
    header = rows.isEmpty() ? null : Header.of(rows.getFirst()).orElse(null);
    if (header != null && !header.otherColumns().isEmpty()) {
      warnings.add("columns that are not read: " + String.join(", ", header.otherColumns()));
    }
    if (header == null && rows.size() > 1 && recurringNames(rows) == 0) {
      warnings.add(
          "line "
              + rows.getFirst().line().number()
              + " is read as an edge, though the lines after it do not use its names."
              + " If it is a title or a header, start it with #");
    }
    rows.forEach(this::readEdge);
  }

  /** A title does not look like the rows below it, and few of its words are names in them. */
  private static boolean startsWithTitle(List<Cells> rows) {
    if (rows.size() < 2 || startsWithHeader(rows)) {
      return false;
    }
    Cells first = rows.getFirst();
    boolean aboveHeader =
        rows.stream().skip(1).limit(MAX_TITLES).anyMatch(row -> Header.of(row).isPresent());
    boolean unlikeTheRest =
        first.names().size() != 2 || (first.spaced() && !rows.getLast().spaced());
    return (aboveHeader || unlikeTheRest) && 2 * recurringNames(rows) < first.names().size();
  }

  /** A title such as "Edges from parent to child" has the words of a header, but too many. */
  private static boolean startsWithHeader(List<Cells> rows) {
    Cells first = rows.getFirst();
    return Header.of(first).isPresent()
        && (!first.spaced() || first.cells().size() <= rows.getLast().cells().size());
  }

  private static long recurringNames(List<Cells> rows) {
    Set<String> later = rows.stream().skip(1).flatMap(row -> row.cells().stream()).collect(toSet());
    return rows.getFirst().names().stream().filter(later::contains).count();
  }

  private void readEdge(Cells row) {
    if (header != null && row.cells().equals(header.row().cells())) {
      return; // Files that were joined repeat their header.
    }
    List<String> names = header == null ? row.names() : header.edge(row);
    if (names.size() != 2) {
      throw row.mistake(
          "an edge list has two names a line, but this line has "
              + names.size()
              + ". Put a name with spaces in quotes, and name further columns in a header");
    }
    graph.edge(graph.object(names.getFirst()), graph.object(names.getLast()));
  }
}

package dev.tricolor.lab.workload.input;

import dev.tricolor.lab.workload.input.Lines.Line;
import java.util.ArrayList;
import java.util.List;

/**
 * The cells of a line of an edge list. Where commas, semicolons or tabs separate them, a name may
 * hold spaces and a cell may be empty. Otherwise spaces separate them.
 */
record Cells(Line line, List<String> cells, boolean spaced) {
  static Cells of(Line line) {
    List<String> cells = new ArrayList<>();
    List<String> words = new ArrayList<>();
    String cell = "";
    for (Token token : Token.split(line)) {
      if (token.kind() == Token.Kind.SEPARATOR) {
        cells.add(cell);
        cell = "";
      } else {
        words.add(token.text());
        cell = cell.isEmpty() ? token.text() : cell + " " + token.text();
      }
    }
    cells.add(cell);
    var separated = new Cells(line, cells, false);
    return separated.names().size() > 1 ? separated : new Cells(line, words, true);
  }

  /** The cells that are not empty. */
  List<String> names() {
    return cells.contains("") ? cells.stream().filter(cell -> !cell.isEmpty()).toList() : cells;
  }
}

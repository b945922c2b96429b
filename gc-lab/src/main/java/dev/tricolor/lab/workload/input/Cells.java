package dev.tricolor.lab.workload.input;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.workload.input.Lines.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The cells of a line of an edge list. Where commas, semicolons or tabs separate them, a name may
 * hold spaces and a cell may be empty. Otherwise spaces separate them.
 */
record Cells(Line line, List<String> cells, boolean spaced) {
  /** {@code usual} separates the cells if it is on the line, and otherwise anything may. */
  static Cells of(Line line, String usual) {
    Cells row = split(line, usual);
    return row.spaced && !usual.equals(Token.SEPARATORS) ? split(line, Token.SEPARATORS) : row;
  }

  /** The separator that is on more of the rows than any other, or else all of them. */
  static String usualSeparator(List<Cells> rows) {
    Map<String, Long> uses =
        rows.stream()
            .flatMap(
                row ->
                    Token.split(row.line, Token.SEPARATORS).stream()
                        .filter(token -> token.kind() == Token.Kind.SEPARATOR)
                        .distinct())
            .collect(groupingBy(Token::text, counting()));
    long most = uses.values().stream().max(Long::compare).orElse(0L);
    uses.values().removeIf(count -> count < most);
    return uses.size() == 1 ? uses.keySet().iterator().next() : Token.SEPARATORS;
  }

  /** A name that starts with {@code #} is the likely cause of a cell that seems to be missing. */
  BadInputException mistake(String cause) {
    boolean mayBeCut = line.text().contains("#");
    return line.mistake(cause + (mayBeCut ? ". Put a name that starts with # in quotes" : ""));
  }

  private static Cells split(Line line, String separators) {
    List<String> cells = new ArrayList<>();
    List<String> words = new ArrayList<>();
    int firstWord = 0;
    for (Token token : Token.split(line, separators)) {
      if (token.kind() == Token.Kind.SEPARATOR) {
        cells.add(String.join(" ", words.subList(firstWord, words.size())));
        firstWord = words.size();
      } else {
        words.add(token.text());
      }
    }
    cells.add(String.join(" ", words.subList(firstWord, words.size())));
    var separated = new Cells(line, cells, false);
    return separated.names().size() > 1 ? separated : new Cells(line, words, true);
  }

  /** The cells that are not empty. */
  List<String> names() {
    return cells.contains("") ? cells.stream().filter(cell -> !cell.isEmpty()).toList() : cells;
  }
}

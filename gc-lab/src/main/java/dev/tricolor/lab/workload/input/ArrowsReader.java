package dev.tricolor.lab.workload.input;

import dev.tricolor.lab.workload.input.Lines.Line;
import dev.tricolor.lab.workload.input.Token.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads statements such as {@code roots A, B} and {@code A -> B <-> C}, one a line or after ';'.
 */
final class ArrowsReader {
  private final NamedGraph graph = new NamedGraph();
  private final List<String> declaredRoots = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private boolean begun;

  private ArrowsReader() {}

  static GraphFile read(InputStream stream, List<String> roots) throws IOException {
    var reader = new ArrowsReader();
    Lines.forEach(stream, reader.warnings, reader::readLine);
    return reader.graph.finish(
        Format.ARROWS, roots.isEmpty() ? reader.declaredRoots : roots, reader.warnings);
  }

  private static boolean startsWithRoots(List<Token> tokens) {
    return tokens.size() > 1
        && tokens.getFirst().kind() == Kind.WORD
        && tokens.getFirst().text().matches("(?i)roots?:?")
        && !tokens.get(1).isArrow();
  }

  private void readLine(Line line) {
    List<Token> statement = new ArrayList<>();
    for (Token token : Token.split(line, Token.SEPARATORS)) {
      if (token.kind() != Kind.SEPARATOR) {
        statement.add(token);
      } else if (token.text().equals(";")) {
        readStatement(line, statement);
        statement.clear();
      }
    }
    readStatement(line, statement);
  }

  private void readStatement(Line line, List<Token> tokens) {
    if (tokens.isEmpty()) {
      return;
    }
    if (startsWithRoots(tokens)) {
      readRoots(line, tokens.subList(1, tokens.size()));
    } else if (begun || tokens.stream().anyMatch(Token::isArrow)) {
      readChain(line, tokens);
    } else {
      warnings.add("line " + line.number() + " is skipped as a title");
      return;
    }
    begun = true;
  }

  private void readRoots(Line line, List<Token> names) {
    for (int index = 0; index < names.size(); index++) {
      object(line, names, index);
      declaredRoots.add(names.get(index).text());
    }
  }

  private void readChain(Line line, List<Token> tokens) {
    int left = object(line, tokens, 0);
    for (int index = 1; index < tokens.size(); index += 2) {
      Token arrow = tokens.get(index);
      if (!arrow.isArrow()) {
        throw line.mistake(
            "expected ->, <- or <-> before '"
                + arrow.text()
                + "'. Put a name with spaces in quotes");
      }
      int right = object(line, tokens, index + 1);
      if (arrow.kind() != Kind.LEFT_ARROW) {
        graph.edge(left, right);
      }
      if (arrow.kind() != Kind.RIGHT_ARROW) {
        graph.edge(right, left);
      }
      left = right;
    }
  }

  private int object(Line line, List<Token> tokens, int index) {
    if (index == tokens.size()) {
      throw line.mistake("expected a name after '" + tokens.getLast().text() + "'");
    }
    if (!tokens.get(index).isName()) {
      throw line.mistake("expected a name, not '" + tokens.get(index).text() + "'");
    }
    return graph.object(tokens.get(index).text());
  }
}

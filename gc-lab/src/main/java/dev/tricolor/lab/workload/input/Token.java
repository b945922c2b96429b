package dev.tricolor.lab.workload.input;

import dev.tricolor.lab.workload.input.Lines.Line;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A word or a sign on a line of an edge list or of arrows. Spaces and comments are dropped. */
record Token(Kind kind, String text) {
  enum Kind {
    WORD,
    QUOTED,
    SEPARATOR,
    RIGHT_ARROW,
    LEFT_ARROW,
    DOUBLE_ARROW
  }

  static final String SEPARATORS = ",;\t";

  /** What a spreadsheet writes in a cell whose formula has failed. */
  static final List<String> ERROR_CELLS = List.of("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!");

  /** A sign stands before any other that it starts with. */
  private static final List<Token> SIGNS =
      List.of(
          new Token(Kind.SEPARATOR, ","),
          new Token(Kind.SEPARATOR, ";"),
          new Token(Kind.SEPARATOR, "\t"),
          new Token(Kind.DOUBLE_ARROW, "<->"),
          new Token(Kind.DOUBLE_ARROW, "↔"),
          new Token(Kind.RIGHT_ARROW, "-->"),
          new Token(Kind.RIGHT_ARROW, "->"),
          new Token(Kind.RIGHT_ARROW, "→"),
          new Token(Kind.LEFT_ARROW, "<-"),
          new Token(Kind.LEFT_ARROW, "←"));

  boolean isName() {
    return kind == Kind.WORD || kind == Kind.QUOTED;
  }

  boolean isArrow() {
    return !isName() && kind != Kind.SEPARATOR;
  }

  /** Of {@link #SEPARATORS}, those that are not in {@code separators} are ordinary characters. */
  static List<Token> split(Line line, String separators) {
    String text = line.text();
    List<Token> tokens = new ArrayList<>();
    int at = 0;
    while (at < text.length() && !startsComment(text, at, tokens)) {
      Token sign = signAt(text, at, separators);
      if (sign != null) {
        tokens.add(sign);
        at += sign.text.length();
      } else if (isSpace(text.charAt(at))) {
        at++;
      } else if (text.charAt(at) == '"' || text.charAt(at) == '“') {
        at = addQuoted(line, at, tokens);
      } else {
        at = addWord(text, at, separators, tokens);
      }
    }
    return tokens;
  }

  /** Asked between tokens, so {@code Node#1} is one word. {@code Node #1} is two. */
  private static boolean startsComment(String text, int at, List<Token> before) {
    if (text.charAt(at) != '#'
        || ERROR_CELLS.stream().anyMatch(cell -> text.startsWith(cell, at))) {
      return false;
    }
    boolean followsWord = !before.isEmpty() && before.getLast().kind == Kind.WORD;
    return !(followsWord && at + 1 < text.length() && Character.isDigit(text.charAt(at + 1)));
  }

  private static int addWord(String text, int start, String separators, List<Token> tokens) {
    int end = start;
    while (end < text.length()
        && !isSpace(text.charAt(end))
        && signAt(text, end, separators) == null) {
      end++;
    }
    tokens.add(new Token(Kind.WORD, text.substring(start, end)));
    return end;
  }

  /** As in CSV, a quote inside quotes is written twice. */
  private static int addQuoted(Line line, int start, List<Token> tokens) {
    String text = line.text();
    char quote = text.charAt(start) == '"' ? '"' : '”';
    int end = text.indexOf(quote, start + 1);
    while (end >= 0 && text.startsWith("\"\"", end)) {
      end = text.indexOf(quote, end + 2);
    }
    if (end < 0) {
      throw line.mistake("the quote in column " + (start + 1) + " is not closed");
    }
    String name = text.substring(start + 1, end).replace("\"\"", "\"").strip();
    if (!name.isEmpty()) {
      tokens.add(new Token(Kind.QUOTED, name));
    }
    return end + 1;
  }

  private static @Nullable Token signAt(String text, int at, String separators) {
    if (!Character.isLetterOrDigit(text.charAt(at))) {
      for (Token sign : SIGNS) {
        if (text.startsWith(sign.text, at) && (sign.isArrow() || separators.contains(sign.text))) {
          return sign;
        }
      }
    }
    return null;
  }

  private static boolean isSpace(char character) {
    return Character.isWhitespace(character) || Character.isSpaceChar(character);
  }
}

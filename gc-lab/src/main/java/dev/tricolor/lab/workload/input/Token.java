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

  static List<Token> split(Line line) {
    String text = line.text();
    List<Token> tokens = new ArrayList<>();
    int at = 0;
    while (at < text.length() && text.charAt(at) != '#') {
      Token sign = signAt(text, at);
      if (sign != null) {
        tokens.add(sign);
        at += sign.text.length();
      } else if (isSpace(text.charAt(at))) {
        at++;
      } else if (text.charAt(at) == '"' || text.charAt(at) == '“') {
        at = addQuoted(line, at, tokens);
      } else {
        at = addWord(text, at, tokens);
      }
    }
    return tokens;
  }

  private static int addWord(String text, int start, List<Token> tokens) {
    int end = start;
    while (end < text.length()
        && text.charAt(end) != '#'
        && !isSpace(text.charAt(end))
        && signAt(text, end) == null) {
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

  private static @Nullable Token signAt(String text, int at) {
    if (!Character.isLetterOrDigit(text.charAt(at))) {
      for (Token sign : SIGNS) {
        if (text.startsWith(sign.text, at)) {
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

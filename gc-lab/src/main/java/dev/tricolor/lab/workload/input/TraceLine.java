package dev.tricolor.lab.workload.input;

import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.workload.input.Lines.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;

/** A line of a GarCoSim trace: a sign for what is done, then attributes such as {@code O12}. */
record TraceLine(Line line, List<String> words) {
  static TraceLine of(Line line) {
    int comment = line.text().indexOf('%');
    var text = new StringTokenizer(comment < 0 ? line.text() : line.text().substring(0, comment));
    List<String> words = new ArrayList<>();
    while (text.hasMoreTokens()) {
      words.add(text.nextToken());
    }
    return new TraceLine(line, words);
  }

  /** Empty for a line with nothing but spaces and a comment. */
  String kind() {
    return words.isEmpty() ? "" : words.getFirst();
  }

  boolean has(char letter) {
    return position(letter) > 0;
  }

  long get(char letter) {
    return get(letter, Long.MAX_VALUE);
  }

  long get(char letter, long limit) {
    if (!has(letter)) {
      throw line.mistake("'" + kind() + "' needs the attribute " + letter);
    }
    String word = words.get(position(letter));
    long value = parse(word);
    if (value < 0 || value > limit) {
      throw line.mistake(
          Quantities.format("'%s' is not %c and a number from 0 to %,d", word, letter, limit));
    }
    return value;
  }

  private int position(char letter) {
    for (int index = 1; index < words.size(); index++) {
      if (words.get(index).charAt(0) == letter) {
        return index;
      }
    }
    return 0;
  }

  private static long parse(String word) {
    try {
      return Long.parseLong(word, 1, word.length(), 10);
    } catch (NumberFormatException notANumber) {
      return -1;
    }
  }
}

package dev.tricolor.lab.workload.input;

import dev.tricolor.lab.door.Labels;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The kinds of file that can be read, and how each is recognised. */
public enum Format {
  HPROF,
  V8,
  RUBY,
  TRACE,
  EDGE_LIST,
  ARROWS;

  private static final int LINES_SAMPLED = 50;
  private static final String KNOWN =
      "Tricolor reads HPROF, V8 and Ruby heap dumps, GarCoSim traces, edge lists and arrows,"
          + " plain or gzipped";
  private static final Pattern JSON = Pattern.compile("\\s*(\\{\\s*(\"|$)|\\[\\s*[\\[{\"])");
  private static final Pattern JSON_LINE = Pattern.compile("(?m)^\\{\\s*+\"\\w++\"\\s*+:");
  private static final Pattern OPERATION = Pattern.compile("^[-+a-z](\\s++[A-Za-z#]-?\\d++){2}");
  private static final Pattern ARROW = Pattern.compile("->|<-|[→←↔]");
  private static final Pattern ROOTS = Pattern.compile("(?i)^roots\\s");
  private static final Pattern SEPARATOR = Pattern.compile("[\\s,;]");
  private static final Pattern QUOTE_OR_COMMENT =
      Pattern.compile("\"[^\"]*+\"|(?<=[\\s,;])#(?!\\d).*");

  /** Tells the format from a file's first bytes, given as one char each. */
  static Format of(String head) {
    if (head.startsWith(HprofReader.MAGIC)) {
      return HPROF;
    }
    Optional<ForeignFile> foreign = ForeignFile.identify(head);
    if (foreign.isPresent()) {
      throw new BadInputException(
          "this is "
              + foreign.get().name()
              + ", not a workload or a graph that can be read. "
              + foreign.get().advice()
              + KNOWN);
    }
    if (JSON.matcher(head).lookingAt()) {
      return ofJson(head);
    }
    for (int offset = 0; offset < head.length(); offset++) {
      if (Lines.isBinary(head.charAt(offset))) {
        throw new BadInputException(
            Quantities.format("unknown format, with binary data at offset %d. %s", offset, KNOWN));
      }
    }
    Matcher json = JSON_LINE.matcher(head);
    if (json.find()) {
      throw new BadInputException(
          Quantities.format(
              "offset %d: there is other text above the JSON, which must start the file",
              json.start()));
    }
    if (head.isEmpty()) {
      throw new BadInputException("the file is empty");
    }
    return ofText(new String(head.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8));
  }

  boolean hasNames() {
    return this == EDGE_LIST || this == ARROWS;
  }

  @Override
  public String toString() {
    return Labels.of(this);
  }

  private static Format ofJson(String head) {
    if (head.contains("\"node_fields\"") || head.matches("(?s)\\s*\\{\\s*\"snapshot\".*")) {
      return V8;
    }
    if (head.contains("\"ROOT\"") || head.contains("\"address\"")) {
      return RUBY;
    }
    throw new BadInputException(
        "line 1: unknown format: this JSON starts neither a V8 snapshot nor a Ruby dump. " + KNOWN);
  }

  /** By a vote of the first lines, so that a title or one bad line does not decide. */
  private static Format ofText(String head) {
    List<String> lines =
        head.lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#") && !line.startsWith("%"))
            .limit(LINES_SAMPLED)
            .toList();
    long operations = count(lines, OPERATION);
    if (operations > 0 && 2 * operations >= lines.size()) {
      return TRACE;
    }
    List<String> bare =
        lines.stream().map(line -> QUOTE_OR_COMMENT.matcher(line).replaceAll("x")).toList();
    long arrows = count(bare, ARROW);
    boolean onlyRoots = bare.size() == 1 && count(bare, ROOTS) == 1;
    return onlyRoots || (arrows > 0 && 4 * arrows >= count(bare, SEPARATOR)) ? ARROWS : EDGE_LIST;
  }

  private static long count(List<String> lines, Pattern pattern) {
    return lines.stream().filter(pattern.asPredicate()).count();
  }
}

package dev.tricolor.lab.result;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Rows as CSV that a spreadsheet can open without running any of it. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+@-]");

  private Csv() {}

  /** The columns are the rows' keys, in the order in which they first appear. */
  public static String of(List<Map<String, @Nullable Object>> rows) {
    List<String> columns = rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    var text = new StringBuilder();
    try (var csv = new CSVPrinter(text, CSVFormat.RFC4180)) {
      csv.printRecord(columns);
      for (Map<String, @Nullable Object> row : rows) {
        csv.printRecord(columns.stream().map(column -> cell(row.get(column))).toList());
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  /**
   * A document as one row, whose columns are named by their paths, such as {@code pauses.count}.
   */
  public static Map<String, @Nullable Object> flatten(JsonNode document) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    document.forEachEntry((key, value) -> flatten(key, value, row));
    return row;
  }

  private static void flatten(String path, JsonNode node, Map<String, @Nullable Object> row) {
    if (node.isObject()) {
      node.forEachEntry((key, value) -> flatten(path + "." + key, value, row));
    } else if (node.isArray()) {
      for (int i = 0; i < node.size(); i++) {
        flatten(path + "." + i, node.get(i), row);
      }
    } else {
      row.put(path, node.isNumber() ? node.numberValue() : node.asString());
    }
  }

  /** An apostrophe keeps text from being read as a formula. */
  private static String cell(@Nullable Object value) {
    if (value instanceof Double number && Double.isFinite(number)) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    String text = value == null ? "" : value.toString();
    return !(value instanceof Number) && FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }
}

package dev.tricolor.lab.correctness.check;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.result.Result;
import java.util.LinkedHashMap;
import java.util.List;

/**
 * The result of {@code check --all}. Losses are expected in it, so they do not fail the command.
 */
public record VerdictTable(CheckConfig config, List<Finding> results, boolean interrupted)
    implements Result {
  @Override
  public Outcome outcome() {
    return count(Verdict.INCONCLUSIVE) > 0 ? Outcome.INCONCLUSIVE : Outcome.DONE;
  }

  /** One row for each barrier, all with the same columns. */
  public List<List<Finding>> rows() {
    return List.copyOf(
        results.stream()
            .collect(groupingBy(Finding::barrier, LinkedHashMap::new, toList()))
            .values());
  }

  public String conclusion() {
    return "%s%s safe, %s can lose an object, %s inconclusive. %sNew objects are %s."
        .formatted(
            interrupted ? "Interrupted, so these are the verdicts so far: " : "",
            count(Verdict.SAFE),
            count(Verdict.LOSES),
            count(Verdict.INCONCLUSIVE),
            meaningOfSafe(),
            config.allocate());
  }

  /** The bounds that every safe verdict has finished. Some may have gone further. */
  private String meaningOfSafe() {
    List<Finding> safe = results.stream().filter(each -> each.verdict() == Verdict.SAFE).toList();
    List<Bounds> shared =
        safe.stream()
            .flatMap(each -> each.finished().stream())
            .distinct()
            .filter(bounds -> safe.stream().allMatch(each -> each.covers(bounds)))
            .toList();
    return safe.isEmpty()
        ? ""
        : shared.stream()
            .filter(bounds -> shared.stream().filter(other -> other.covers(bounds)).count() == 1)
            .map(Bounds::toString)
            .collect(
                joining(
                    "; or of ",
                    "Safe means within the bounds of at most ",
                    " (and TSO buffers of "
                        + Quantities.count(config.bounds().buffer(), "store")
                        + "). "));
  }

  public String text() {
    int width = results.stream().mapToInt(each -> each.barrier().length()).max().orElseThrow();
    var text = new StringBuilder(" ".repeat(width));
    rows().getFirst().forEach(each -> text.append(cell(each.column())));
    for (List<Finding> row : rows()) {
      text.append(Quantities.format("\n%-" + width + "s", row.getFirst().barrier()));
      row.forEach(each -> text.append(cell(each.verdict())));
    }
    return text + "\n\n" + conclusion();
  }

  private static String cell(Object content) {
    return Quantities.format("%14s", content);
  }

  private long count(Verdict verdict) {
    return results.stream().filter(each -> each.verdict() == verdict).count();
  }
}

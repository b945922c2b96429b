package dev.tricolor.lab.release;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The commands, their flags and the names that those take, as help and refusals give them. */
final class OptionListing {
  /** The left column of help, such as {@code -h, --help}. Descriptions are indented further. */
  private static final Pattern FLAGS = Pattern.compile("(?m)^ {2,6}((?:-[^\\s=,]+(?:, )?)+)(=?)");

  private static final Pattern CHOICES = Pattern.compile("The choices are: (.*)");

  private static final String COLLECTOR_FLAGS =
      "--collector=? --barrier=? --stacks=? --victim=? --amount=? --workload=?"
          + " --workload=churn:? --workload=binary-trees:? --workload=ring:?";

  private OptionListing() {}

  static List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (String command : choices("?")) {
      lines.add(command);
      flags(command).forEach(flag -> lines.add(command + " " + flag));
    }
    lines.addAll(names("run", COLLECTOR_FLAGS));
    lines.addAll(names("stress", COLLECTOR_FLAGS + " --fault=? --schedule=?"));
    lines.addAll(names("compare --vary=seed=1,2", COLLECTOR_FLAGS + " --show=?"));
    lines.addAll(names("compare", "--vary=?=1,2"));
    lines.addAll(names("check", "--collector=? --barrier=? --stacks=? --memory=?"));
    lines.addAll(names("scale", "--graph=?:1 --mode=? --victim=? --amount=?"));
    lines.addAll(names("explain", "? --barrier=? --stacks=?"));
    return lines;
  }

  /** A flag that takes a value ends with {@code =}. */
  private static Stream<String> flags(String command) {
    return FLAGS
        .matcher(tricolor(command, "--help").out())
        .results()
        .flatMap(row -> Stream.of(row.group(1).split(", ")).map(name -> name + row.group(2)))
        .flatMap(flag -> Stream.of(flag.replace("[no-]", ""), flag.replace("[no-]", "no-")));
  }

  /** Each argument, with every name that may stand in place of its question mark. */
  private static List<String> names(String command, String arguments) {
    return Stream.of(arguments.split(" "))
        .map(argument -> command + " " + argument)
        .flatMap(line -> choices(line).stream().map(name -> line.replace("?", name)))
        .toList();
  }

  private static List<String> choices(String line) {
    String refusal = tricolor(line.replace("?", "unheard").split(" ")).err();
    Matcher choices = CHOICES.matcher(refusal);
    assertThat(choices.find()).as("'%s' lists its choices in: %s", line, refusal).isTrue();
    return List.of(choices.group(1).split(", "));
  }
}

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * Plants each bug of {@code bugs.txt} in turn, and sees whether plain {@code stress} catches it.
 * Only the patched file is compiled, onto the front of the class path.
 */
public final class PlantBugs {
  private static final String CLASS_PATH = System.getProperty("tricolor.classpath");
  private static final Pattern STANZA =
      Pattern.compile("(?m)^(\\S+) in (\\w+)(.*)\\R- (.*)\\R\\+ ?(.*)$");
  private static final Pattern TIME = Pattern.compile("(?m)^ran +([^,]+),");
  private static final Pattern EPISODE = Pattern.compile("(?m)^episode +[\\d,]+ ([\\w-]+)");
  private static final int PATIENCE_SECONDS = 60;

  private record Bug(String name, String type, String options, String sound, String broken) {}

  public static void main(String[] arguments) throws Exception {
    List<String> options = new ArrayList<>(List.of(arguments));
    Pattern wanted =
        Pattern.compile(
            options.isEmpty() || options.get(0).startsWith("-") ? "" : options.remove(0));
    List<Bug> bugs =
        STANZA
            .matcher(Files.readString(Path.of("planted-bugs/bugs.txt")))
            .results()
            .map(m -> new Bug(m.group(1), m.group(2), m.group(3).strip(), m.group(4), m.group(5)))
            .filter(bug -> wanted.matcher(bug.name).find())
            .toList();
    for (Bug bug : bugs) {
      patched(bug);
    }
    for (String needed : bugs.stream().map(Bug::options).distinct().toList()) {
      // Or a false alarm would count as a catch.
      Bug any = bugs.get(0);
      String result =
          plantAndStress(new Bug("none", any.type, needed, any.sound, any.sound), options);
      if (!result.equals("SURVIVED")) {
        throw new IllegalStateException(
            "with no bug, stress " + needed + " was not clean: " + result);
      }
    }
    int caught = 0;
    for (Bug bug : bugs) {
      String result = plantAndStress(bug, options);
      caught += result.startsWith("caught") ? 1 : 0;
      System.out.printf(Locale.ROOT, "%-44s %s%n", bug.name, result);
    }
    System.out.printf(Locale.ROOT, "%d of %d caught%n", caught, bugs.size());
  }

  /** White space may differ, so that the formatter does not make a bug stale. */
  private static String patched(Bug bug) throws IOException {
    String source = Files.readString(sourceOf(bug));
    Matcher place =
        Pattern.compile(
                Stream.of(bug.sound.split(" +"))
                    .map(Pattern::quote)
                    .collect(Collectors.joining("\\s*")))
            .matcher(source);
    long places = place.results().count();
    if (places != 1) {
      throw new IllegalStateException(
          bug.name + " fits " + places + " places in " + bug.type + ", not 1");
    }
    return place.replaceFirst(Matcher.quoteReplacement(bug.broken));
  }

  private static Path sourceOf(Bug bug) throws IOException {
    try (Stream<Path> core = Files.walk(Path.of("gc-core/src/main"));
        Stream<Path> concurrent = Files.walk(Path.of("gc-concurrent/src/main"))) {
      return Stream.concat(core, concurrent)
          .filter(file -> file.endsWith(bug.type + ".java"))
          .findFirst()
          .orElseThrow(() -> new IllegalStateException(bug.name + ": there is no " + bug.type));
    }
  }

  private static String plantAndStress(Bug bug, List<String> options) throws Exception {
    Path folder = Files.createTempDirectory("planted");
    try {
      Path source = Files.writeString(folder.resolve(bug.type + ".java"), patched(bug));
      if (ToolProvider.getSystemJavaCompiler()
              .run(
                  null,
                  null,
                  null,
                  "-proc:none",
                  "-nowarn",
                  "-cp",
                  CLASS_PATH,
                  "-d",
                  folder.toString(),
                  source.toString())
          != 0) {
        throw new IllegalStateException(bug.name + " does not compile");
      }
      return stress(bug, options, folder);
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
      }
    }
  }

  private static String stress(Bug bug, List<String> options, Path folder) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:ErrorFile=" + folder.resolve("crash.log"),
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                folder + File.pathSeparator + CLASS_PATH,
                "dev.tricolor.lab.cli.Main",
                "stress"));
    command.addAll(bug.options.isEmpty() ? List.of() : List.of(bug.options.split(" +")));
    command.addAll(options);
    Path log = folder.resolve("output");
    Process stress =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    if (!stress.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
      stress.destroyForcibly().waitFor();
      return "HUNG: no report in " + PATIENCE_SECONDS + " s";
    }
    String output = Files.readString(log);
    Matcher time = TIME.matcher(output);
    Matcher episode = EPISODE.matcher(output);
    int exit = stress.exitValue();
    if (List.of(1, 3, 70).contains(exit) && time.find() && episode.find()) {
      return "caught after " + time.group(1) + ", exit " + exit + ", " + episode.group(1);
    }
    return exit == 0
        ? "SURVIVED"
        : "NO REPORT: exit " + exit + ", " + output.lines().findFirst().orElse("");
  }
}

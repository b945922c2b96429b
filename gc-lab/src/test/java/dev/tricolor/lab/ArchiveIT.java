package dev.tricolor.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Unpacks the archive where a user might, and runs what the manual shows. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ArchiveIT {
  /** A command at the start of a line, and the exit code that its comment announces. */
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^(\\./tricolor [^#\\n]*)(?:#.*exits (\\d))?");

  @TempDir static Path folder;

  private static Path home;

  private record Finished(int exit, String output) {}

  @BeforeAll
  static void unpack() throws IOException {
    home = Files.createDirectory(folder.resolve("my tools"));
    assertThat(shell(home, "tar xzf \"$ARCHIVE\" --strip-components=1").exit()).isZero();
  }

  static Stream<Arguments> readmeCommands() throws IOException {
    return COMMAND
        .matcher(Files.readString(Path.of("../README.md")))
        .results()
        .map(
            found ->
                Arguments.of(
                    found.group(1), found.group(2) == null ? 0 : Integer.parseInt(found.group(2))));
  }

  @ParameterizedTest
  @MethodSource("readmeCommands")
  @Execution(ExecutionMode.CONCURRENT)
  void theReadmesCommandsRunWithoutAJvmWarning(String command, int exit) throws IOException {
    Finished finished = shell(home, command);
    assertThat(finished.exit()).as(finished.output()).isEqualTo(exit);
    assertThat(finished.output()).doesNotContain("WARNING", "[warning]", "Building");
  }

  @Test
  void theLauncherWorksThroughASymlinkFromAnotherFolder() throws IOException {
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my tools/tricolor"));
    assertThat(shell(folder, "./link list").output()).contains("hybrid");
  }

  @Test
  void theLauncherFindsAJdkThatWasInstalledForOneUserOfAMac() throws IOException {
    String jdk = "a user/Library/Java/JavaVirtualMachines/25.jdk/Contents/Home";
    Files.createDirectories(folder.resolve(jdk).getParent());
    Files.createSymbolicLink(folder.resolve(jdk), Path.of(System.getProperty("java.home")));
    // As on a Mac, the java on the PATH is a stub that belongs to no JDK.
    Finished finished =
        shell(
            folder,
            "touch java; chmod +x java; "
                + "JAVA_HOME= PATH=$PWD:$PATH HOME=\"$PWD/a user\" 'my tools/tricolor' --print-jdk");
    assertThat(finished.output()).endsWith(jdk + "\n");
  }

  @Test
  void underALimitOnAddressSpaceTheDefaultHeapShrinksAndAChosenOneIsRefused() throws IOException {
    String run =
        "ulimit -v 8000000; TRICOLOR_JAVA_OPTS=-Xmx256m ./tricolor run --warmup 0s --duration 1ms";
    assertThat(shell(home, run).exit()).isZero();
    assertThat(shell(home, run + " --heap 20g"))
        .matches(refused -> refused.exit() == 2 && refused.output().contains("Lower --heap"));
  }

  @Test
  void theJvmsOfAComparisonKeepTheClassCache() throws IOException {
    // With AOTMode=on, a JVM that cannot use the cache refuses to start.
    Finished finished =
        shell(
            home,
            "TRICOLOR_JAVA_OPTS=-XX:AOTMode=on ./tricolor compare --vary gogc=100 --repeat 1"
                + " --warmup 0s --workload ring:window=1k,messages=1k");
    assertThat(finished.exit()).as(finished.output()).isZero();
  }

  @Test
  void theCompletionScriptCompletesACommand() throws IOException {
    String typed = "COMP_WORDS=(tricolor sc) COMP_CWORD=1 COMP_LINE='tricolor sc'";
    Finished finished =
        shell(
            home,
            "source <(./tricolor completion); "
                + typed
                + "; _complete_tricolor; echo ${COMPREPLY[@]}");
    assertThat(finished.output()).isEqualTo("scale\n");
  }

  @Test
  void theLibraryExampleInTheManualRuns() throws IOException {
    String example = "examples/library/Example.java";
    assertThat(Files.readString(home.resolve("docs/library.md")))
        .contains(Files.readString(home.resolve(example)));
    Finished finished =
        shell(
            home,
            "\"$JAVA_HOME/bin/java\" --enable-native-access=ALL-UNNAMED -cp 'lib/*' " + example);
    assertThat(finished.output()).isEqualTo("1001 objects are live\n2 objects are live\n");
  }

  private static Finished shell(Path directory, String command) throws IOException {
    var builder = new ProcessBuilder("bash", "-c", command).directory(directory.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("ARCHIVE", System.getProperty("archive"));
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Finished(process.onExit().join().exitValue(), output);
  }
}

package dev.tricolor.lab.cli;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.Stealing;
import dev.tricolor.core.barrier.GenerationalBarrier;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.harness.NamedGenerationalBarrier;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Names;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.scaling.ScaleConfig;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code tricolor} command: picks a subcommand, and turns failures into exit codes. */
@Command(name = "tricolor", description = "A laboratory for concurrent garbage collection.")
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          RunCommand.class,
          StressCommand.class,
          CompareCommand.class,
          ListCommand.class,
          CheckCommand.class,
          ScaleCommand.class,
          ExplainCommand.class,
          MergeCommand.class,
          CompletionCommand.class);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Main() {}

  public static void main(String[] arguments) {
    var out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    var err = goToOnePlace() ? out : new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    System.exit(execute(out, err, arguments));
  }

  /** {@code out} and {@code err} are one writer if they go to one place, such as a terminal. */
  static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    int exit = dispatch(out, err, arguments);
    if (out.checkError()) {
      err.println(
          "error: standard output could not be written. Is its disk full, or its pipe closed?");
      exit = Output.afterFailedWrite(exit);
    }
    err.flush();
    return exit;
  }

  private static boolean goToOnePlace() {
    try {
      return Files.isSameFile(Path.of("/dev/stdout"), Path.of("/dev/stderr"));
    } catch (IOException cannotTell) {
      return false;
    }
  }

  private static int dispatch(PrintWriter out, PrintWriter err, String... arguments) {
    try {
      return withConverters(withCommandsFor(arguments))
          .setOut(out)
          .setErr(err)
          .setParameterExceptionHandler((mistake, typed) -> refuse(mistake, err))
          .setExecutionExceptionHandler((failure, command, parsed) -> fail(failure, err))
          .execute(arguments);
    } catch (RuntimeException | Error failure) {
      // The JVM's own exit code for these is 1, which would read as a lost object.
      return fail(failure, err);
    }
  }

  /** Reads options into {@code command}, with the names and units that every command shares. */
  static CommandLine parserFor(Object command) {
    return withConverters(new CommandLine(command));
  }

  /** Reading a command's annotations is slow, so only the one that was named is read. */
  private static CommandLine withCommandsFor(String[] arguments) {
    Map<String, Class<?>> commands = new LinkedHashMap<>();
    COMMANDS.forEach(type -> commands.put(type.getAnnotation(Command.class).name(), type));
    if (arguments.length > 0 && !arguments[0].startsWith("-")) {
      String name = Names.choose("command", arguments[0], commands.keySet());
      if (!name.equals("completion")) {
        commands.keySet().retainAll(List.of(name));
      }
    }
    var main = new CommandLine(new Main());
    commands.values().forEach(main::addSubcommand);
    return main;
  }

  private static CommandLine withConverters(CommandLine parser) {
    return parser
        .setExpandAtFiles(false)
        .registerConverter(int.class, converter(Quantities::parseInt))
        .registerConverter(Integer.class, converter(Quantities::parseInt))
        .registerConverter(long.class, converter(Quantities::parseSigned))
        .registerConverter(Long.class, converter(Quantities::parseSigned))
        .registerConverter(Duration.class, converter(Quantities::parseDuration))
        .registerConverter(GenerationalBarrier.class, converter(NamedGenerationalBarrier::resolve))
        .registerConverter(StackPolicy.class, choice("stack policy", StackPolicy.values()))
        .registerConverter(Collector.class, choice("collector", Collector.values()))
        .registerConverter(Stealing.Victim.class, choice("victim", Stealing.Victim.values()))
        .registerConverter(Stealing.Amount.class, choice("amount", Stealing.Amount.values()))
        .registerConverter(ScaleConfig.Mode.class, choice("mode", ScaleConfig.Mode.values()));
  }

  private static <T> ITypeConverter<T> choice(String kind, T[] choices) {
    return converter(name -> Names.choose(kind, name, List.of(choices)));
  }

  static <T> ITypeConverter<T> converter(Function<String, T> parser) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (BadInputException mistake) {
        throw new TypeConversionException(mistake.getMessage());
      }
    };
  }

  private static int refuse(ParameterException mistake, PrintWriter err) {
    err.println("error: " + mistake.getMessage());
    if (!UnmatchedArgumentException.printSuggestions(mistake, err)) {
      err.println(
          "See '" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    }
    return Outcome.BAD_INPUT.exitCode();
  }

  private static int fail(Throwable failure, PrintWriter err) {
    if (failure instanceof BadInputException) {
      err.println("error: " + failure.getMessage());
      return Outcome.BAD_INPUT.exitCode();
    }
    err.println(
        "error: this is a bug in Tricolor. Please report it with the command and this trace.");
    failure.printStackTrace(err);
    return Outcome.BUG.exitCode();
  }
}

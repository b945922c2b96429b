package dev.tricolor.lab.cli;

import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.door.CollectorFacts.OwnOption;
import dev.tricolor.lab.result.Quantities;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** The options that only some collectors have, as the collectors describe them. */
final class OwnOptions {
  private final Map<OwnOption, OptionSpec> declared = new LinkedHashMap<>();

  @Spec
  void declareOn(CommandSpec command) {
    for (OwnOption option : CollectorFacts.allOptions()) {
      OptionSpec spec =
          OptionSpec.builder("--" + option.name())
              .paramLabel(option.label())
              .type(option.type())
              .converters(
                  option.type().equals(Long.class)
                      ? new ITypeConverter<?>[] {Main.converter(Quantities::parseBytes)}
                      : new ITypeConverter<?>[0])
              .description(option.help())
              .build();
      command.addOption(spec);
      declared.put(option, spec);
    }
  }

  /** Shows the visitor each option that was given, with its value. */
  void forEachGiven(BiConsumer<OwnOption, Object> visitor) {
    declared.forEach(
        (option, spec) -> {
          Object value = spec.getValue();
          if (value != null) {
            visitor.accept(option, value);
          }
        });
  }

  boolean isGiven(String name) {
    return declared.entrySet().stream()
        .anyMatch(
            option -> option.getKey().name().equals(name) && option.getValue().getValue() != null);
  }
}

package dev.tricolor.lab.workload;

import dev.tricolor.concurrent.Workload;
import dev.tricolor.lab.door.Labels;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Names;
import dev.tricolor.lab.result.Quantities;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;

/** The workloads that have a name, with the keys that each takes. */
@SuppressWarnings("ImmutableEnumChecker") // The lists and functions never change.
public enum BuiltInWorkload {
  CHURN(
      "all mutators rewire one shared graph",
      values -> new Churn(values[0], values[1]),
      new Key("objects", 100_000, 1, 1_000_000_000),
      new Key("stack", 32, 1, 50_000_000)),
  BINARY_TREES(
      "the Benchmarks Game's short-lived trees",
      values -> new BinaryTrees(values[0]),
      new Key("depth", 18, 0, 29)),
  GCBENCH("Ellis, Kovac and Boehm's GCBench", values -> new GcBench()),
  SPLAY("a splay tree of 8,000 keys that keep changing", values -> new Splay()),
  RING(
      "1 KiB messages pushed through one long array",
      values -> new Ring(values[0], values[1]),
      new Key("window", 200_000, 1, 50_000_000),
      new Key("messages", 2_000_000, 1, 2_000_000_000));

  /** A setting of a workload, written {@code name=value}. */
  public record Key(String name, int byDefault, int min, int max) {
    int parse(String text) {
      long value = Quantities.parseCount(text);
      if (value < min || value > max) {
        throw new BadInputException(
            Quantities.format("%s must be %,d to %,d, not %s", name, min, max, text));
      }
      return (int) value;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private final String description;
  private final Function<int[], Workload> factory;
  private final List<Key> keys;

  BuiltInWorkload(String description, Function<int[], Workload> factory, Key... keys) {
    this.description = description;
    this.factory = factory;
    this.keys = List.of(keys);
  }

  public String description() {
    return description;
  }

  public List<Key> keys() {
    return keys;
  }

  /** The workload with these {@code key=value} settings, named with every key in force. */
  NamedWorkload with(List<String> settings) {
    int[] values = keys.stream().mapToInt(Key::byDefault).toArray();
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      if (keys.isEmpty()) {
        throw new BadInputException(this + " takes no keys, so not '" + setting + "'");
      }
      Key key = Names.choose("key of " + this, parts[0].strip(), keys);
      if (parts.length < 2) {
        throw new BadInputException(key + " needs a value, as in " + key + "=" + key.byDefault());
      }
      values[keys.indexOf(key)] = key.parse(parts[1]);
    }
    var name = new StringJoiner(",", this + ":", "").setEmptyValue(toString());
    for (int i = 0; i < values.length; i++) {
      name.add(keys.get(i) + "=" + values[i]);
    }
    return new NamedWorkload(name.toString(), factory.apply(values));
  }

  @Override
  public String toString() {
    return Labels.of(this);
  }
}

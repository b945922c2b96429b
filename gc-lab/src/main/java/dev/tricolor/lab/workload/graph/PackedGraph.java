package dev.tricolor.lab.workload.graph;

import dev.tricolor.lab.door.ObjectSizes;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** A stored graph, in compressed sparse rows: 8 bytes an object and 4 a field. */
public final class PackedGraph implements Graph {
  private final IntColumn firstField;
  private final IntColumn targets;
  private final IntColumn payloads;
  private final int[] roots;

  private PackedGraph(Builder builder) {
    firstField = builder.firstField;
    targets = builder.targets;
    payloads = builder.payloads;
    roots = Arrays.stream(builder.roots.toArray()).filter(r -> r != NULL).distinct().toArray();
  }

  /** For a graph that will be walked many times, and whose edges may be slow to compute. */
  public static PackedGraph of(Graph graph) {
    if (graph instanceof PackedGraph packed) {
      return packed;
    }
    var copy = new Builder();
    Arrays.stream(graph.roots()).forEach(copy::root);
    for (int object = 0; object < graph.objects(); object++) {
      int fields = graph.fields(object);
      for (int field = 0; field < fields; field++) {
        copy.field(graph.target(object, field));
      }
      copy.endObject(ObjectSizes.withoutPayload(fields) + graph.payloadBytes(object));
    }
    return copy.build();
  }

  @Override
  public int objects() {
    return payloads.size();
  }

  @Override
  public int[] roots() {
    return roots.clone();
  }

  @Override
  public int fields(int object) {
    return firstField.get(object + 1) - firstField.get(object);
  }

  @Override
  public int target(int object, int field) {
    return targets.get(firstField.get(object) + field);
  }

  @Override
  public int payloadBytes(int object) {
    return payloads.get(object);
  }

  /** Fields are numbered across all objects here, in the order in which they were given. */
  public interface FieldTest {
    boolean test(int object, int field);
  }

  /** Takes the objects in order: for each, its fields and then {@link #endObject}. */
  public static final class Builder {
    private final IntColumn firstField = new IntColumn();
    private final IntColumn targets = new IntColumn();
    private final IntColumn payloads = new IntColumn();
    private final IntColumn roots = new IntColumn();
    private final Payloads oversize = new Payloads();

    public Builder() {
      firstField.add(0);
    }

    public void root(int object) {
      roots.add(object);
    }

    public void field(int target) {
      targets.add(target);
    }

    /**
     * Ends an object and returns its number.
     *
     * @param bytes its whole size; whatever its header and fields leave of that is payload
     */
    public int endObject(long bytes) {
      int object = payloads.size();
      int fields = targets.size() - firstField.get(object);
      if (fields > ObjectSizes.MAX_FIELDS) {
        throw new BadInputException(
            Quantities.format(
                "an object with %,d references; the limit is %,d", fields, ObjectSizes.MAX_FIELDS));
      }
      firstField.add(targets.size());
      payloads.add(Payloads.of(fields, bytes));
      oversize.count(fields, bytes);
      return object;
    }

    /** Maps every root and target but null, for files that refer to objects before listing them. */
    public void renumber(IntUnaryOperator numbers) {
      IntUnaryOperator keepingNull = target -> target == NULL ? NULL : numbers.applyAsInt(target);
      targets.replaceAll(keepingNull);
      roots.replaceAll(keepingNull);
    }

    /** Takes fields out, and adds their bytes to the payloads. No object may be added after it. */
    public void removeFields(FieldTest unwanted) {
      int kept = 0;
      for (int object = 0, field = 0; object < payloads.size(); object++) {
        int end = firstField.get(object + 1);
        long bytes = ObjectSizes.withoutPayload(end - field) + payloads.get(object);
        for (; field < end; field++) {
          if (!unwanted.test(object, field)) {
            targets.set(kept++, targets.get(field));
          }
        }
        firstField.set(object + 1, kept);
        payloads.set(object, Payloads.of(kept - firstField.get(object), bytes));
      }
    }

    public List<String> warnings() {
      return oversize.warnings();
    }

    public PackedGraph build() {
      return new PackedGraph(this);
    }
  }
}

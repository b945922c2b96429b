package dev.tricolor.lab.workload.input;

import static dev.tricolor.lab.workload.input.HprofBytes.REFERENCE;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.workload.input.HprofClasses.Field;
import dev.tricolor.lab.workload.input.HprofClasses.Layout;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The roots, classes, instances and arrays of one HPROF dump. The format records no sizes, so they
 * are those of HotSpot with compressed references.
 */
final class HprofHeap {
  private static final int OBJECT_HEADER = 12;
  private static final int ARRAY_HEADER = 16;
  private static final int REFERENCE_BYTES = 4;
  private static final int MAX_INSTANCE_BYTES = 1 << 20;

  private record Instance(long address, long type, ByteBuffer values) {}

  private final HprofBytes in;
  private final HprofClasses classes;
  private final AddressedGraph graph = new AddressedGraph();
  private final List<Instance> beforeTheirClass = new ArrayList<>();

  HprofHeap(HprofBytes in, HprofClasses classes) {
    this.in = in;
    this.classes = classes;
  }

  void readEntry() throws IOException {
    int tag = in.u1();
    int id = in.sizeOf(REFERENCE);
    switch (tag) {
      case 0xFF, 0x05, 0x07 -> readRoot(0); // unknown, system class, monitor
      case 0x01 -> readRoot(id); // JNI global
      case 0x04, 0x06 -> readRoot(4); // native stack, thread block
      case 0x02, 0x03, 0x08 -> readRoot(8); // JNI local, Java frame, thread
      case 0x20 -> readClass();
      case 0x21 -> readInstance();
      case 0x22 -> readObjectArray();
      case 0x23 -> readPrimitiveArray();
      default ->
          throw new BadInputException(
              Quantities.format("unknown heap entry type 0x%02x", tag)
                  + (tag == 0xFE ? "; convert a dump from Android with hprof-conv" : ""));
    }
  }

  GraphFile finish(List<String> warnings) {
    for (Instance instance : beforeTheirClass) {
      if (!tryAdd(instance)) {
        throw new BadInputException(
            Quantities.format(
                "the dump ends without the class of the instance 0x%x", instance.address));
      }
    }
    return graph.finish(Format.HPROF, warnings);
  }

  private void readRoot(int details) throws IOException {
    graph.root(in.id());
    in.skip(details);
  }

  private long readAddress() throws IOException {
    long address = in.id();
    in.skip(4); // the stack trace of its allocation
    return address;
  }

  private void readClass() throws IOException {
    long address = readAddress();
    long superclass = in.id();
    // The superclass, the loader, the signers and the protection domain
    var references = new ArrayList<>(List.of(superclass, in.id(), in.id(), in.id()));
    in.skip(2L * in.sizeOf(REFERENCE) + 4); // reserved, and the size of an instance
    long constantBytes = readValues(2, references);
    long staticBytes = readValues(in.sizeOf(REFERENCE), references);
    List<Field> fields = new ArrayList<>();
    for (int left = in.u2(); left > 0; left--) {
      long name = in.id();
      int type = in.u1();
      fields.add(new Field(name, type == REFERENCE, in.sizeOf(type)));
    }
    if (classes.declare(address, superclass, fields)) {
      references.forEach(graph::field);
      long referenceBytes = (long) REFERENCE_BYTES * references.size();
      graph.endObject(address, OBJECT_HEADER + referenceBytes + constantBytes + staticBytes);
    }
  }

  /** Reads a table of keys and typed values, and returns the bytes of the primitives in it. */
  private long readValues(int keyBytes, List<Long> references) throws IOException {
    long primitiveBytes = 0;
    for (int left = in.u2(); left > 0; left--) {
      in.skip(keyBytes);
      int type = in.u1();
      if (type == REFERENCE) {
        references.add(in.id());
      } else {
        in.skip(in.sizeOf(type));
        primitiveBytes += in.sizeOf(type);
      }
    }
    return primitiveBytes;
  }

  private void readInstance() throws IOException {
    long address = readAddress();
    long type = in.id();
    long length = in.u4();
    if (length > MAX_INSTANCE_BYTES) {
      throw new BadInputException(
          Quantities.format("an instance of %,d bytes; the limit is 1 MiB", length));
    }
    var instance = new Instance(address, type, ByteBuffer.wrap(in.bytes((int) length)));
    if (!tryAdd(instance)) {
      beforeTheirClass.add(instance);
    }
  }

  private boolean tryAdd(Instance instance) {
    Layout layout = classes.layout(instance.type);
    if (layout == null) {
      return false;
    }
    if (layout.bytes() != instance.values.limit()) {
      throw new BadInputException(
          Quantities.format(
              "the instance 0x%x has %d bytes of fields, but its class declares %d",
              instance.address, instance.values.limit(), layout.bytes()));
    }
    graph.field(instance.type);
    int references = layout.references().size();
    for (int index = 0; index < references; index++) {
      graph.field(in.id(instance.values.position(layout.references().get(index))));
    }
    long savedByCompression = (long) references * (in.sizeOf(REFERENCE) - REFERENCE_BYTES);
    graph.endObject(instance.address, OBJECT_HEADER + layout.bytes() - savedByCompression);
    return true;
  }

  private void readObjectArray() throws IOException {
    long address = readAddress();
    long length = in.u4();
    graph.field(in.id());
    in.checkFits(length * in.sizeOf(REFERENCE));
    for (long index = 0; index < length; index++) {
      graph.field(in.id());
    }
    graph.endObject(address, ARRAY_HEADER + length * REFERENCE_BYTES);
  }

  private void readPrimitiveArray() throws IOException {
    long address = readAddress();
    long length = in.u4();
    long bytes = length * in.sizeOf(in.u1());
    in.skip(bytes);
    graph.endObject(address, ARRAY_HEADER + bytes);
  }
}

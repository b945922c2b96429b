package dev.tricolor.lab.workload.input;

import dev.tricolor.lab.result.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a JVM's heap dump in one pass. This class follows the file's records, and {@link HprofHeap}
 * what is inside those that hold the heap.
 */
final class HprofReader {
  static final String MAGIC = "JAVA PROFILE 1.0.";

  private static final int STRING = 0x01;
  private static final int LOAD_CLASS = 0x02;
  private static final int WHOLE_DUMP = 0x0C;
  private static final int LAST_PROFILING_RECORD = 0x0E;
  private static final int SEGMENT = 0x1C;
  private static final int END_OF_SEGMENTS = 0x2C;
  private static final int LONGEST_NAME_OF_INTEREST = "java/lang/ref/SoftReference".length();

  private final HprofBytes in;
  private final Set<Long> referenceNames = new HashSet<>();
  private final Set<Long> referenceClasses = new HashSet<>();
  private final Set<Long> softNames = new HashSet<>();
  private final Set<Long> softClasses = new HashSet<>();
  private final Set<Long> referentNames = new HashSet<>();
  private @Nullable HprofHeap heap;
  private boolean amongSegments;
  private int dumps;

  private HprofReader(InputStream stream) {
    in = new HprofBytes(stream);
  }

  static GraphFile read(InputStream stream) throws IOException {
    var reader = new HprofReader(stream);
    try {
      return reader.readFile();
    } catch (BadInputException mistake) {
      throw new BadInputException(
          "offset " + reader.in.offset() + ": " + mistake.getMessage(), mistake);
    }
  }

  private GraphFile readFile() throws IOException {
    in.skip(MAGIC.length() + 2); // the version's last digit and a zero
    in.readIdSize();
    in.skip(8); // the date
    while (!in.atEnd()) {
      readRecord();
    }
    if (heap == null) {
      throw new BadInputException("the file ends without a heap dump");
    }
    if (amongSegments) {
      throw new BadInputException("the file is cut short: the dump has no end record");
    }
    return heap.finish(
        dumps == 1 ? List.of() : List.of("the file holds " + dumps + " dumps; the last is read"));
  }

  private void readRecord() throws IOException {
    int tag = in.u1();
    in.skip(4); // the time
    in.beginRecord(in.u4());
    switch (tag) {
      case STRING -> readString();
      case LOAD_CLASS -> readLoadClass();
      case WHOLE_DUMP, SEGMENT -> readHeap(tag == SEGMENT);
      case END_OF_SEGMENTS -> amongSegments = false;
      default -> {
        if (tag == 0 || tag > LAST_PROFILING_RECORD) {
          throw new BadInputException("unknown record type " + tag);
        }
      }
    }
    in.endRecord();
  }

  /** Only the names that tell weak references from strong ones are kept. */
  private void readString() throws IOException {
    long id = in.id();
    if (in.leftInRecord() <= LONGEST_NAME_OF_INTEREST) {
      switch (new String(in.bytes((int) in.leftInRecord()), StandardCharsets.ISO_8859_1)) {
        case "java/lang/ref/Reference", "java.lang.ref.Reference" -> referenceNames.add(id);
        case "java/lang/ref/SoftReference", "java.lang.ref.SoftReference" -> softNames.add(id);
        case "referent" -> referentNames.add(id);
        default -> {}
      }
    }
  }

  private void readLoadClass() throws IOException {
    in.skip(4); // serial number
    long type = in.id();
    in.skip(4); // stack trace
    long name = in.id();
    if (referenceNames.contains(name)) {
      referenceClasses.add(type);
    } else if (softNames.contains(name)) {
      softClasses.add(type);
    }
  }

  private void readHeap(boolean isSegment) throws IOException {
    if (heap == null || !amongSegments) {
      dumps++;
      heap =
          new HprofHeap(
              in,
              new HprofClasses(
                  (type, name) -> referenceClasses.contains(type) && referentNames.contains(name),
                  softClasses::contains));
    }
    amongSegments = isSegment;
    while (in.leftInRecord() > 0) {
      heap.readEntry();
    }
  }
}

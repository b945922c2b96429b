package dev.tricolor.lab.workload.input;

import dev.tricolor.lab.result.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** HPROF's numbers and values, read from a stream and never past the end of their record. */
final class HprofBytes {
  /** The type code of a reference. The other codes are primitives. */
  static final int REFERENCE = 2;

  private static final int BUFFER_BYTES = 1 << 16;

  private final InputStream stream;
  private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
  private long offset;
  private long recordEnd = Long.MAX_VALUE;
  private int idBytes;

  HprofBytes(InputStream stream) {
    this.stream = stream;
  }

  void readIdSize() throws IOException {
    long size = u4();
    if (size != 4 && size != 8) {
      throw new BadInputException("identifiers of " + size + " bytes; they must have 4 or 8");
    }
    idBytes = (int) size;
  }

  long offset() {
    return offset;
  }

  boolean atEnd() throws IOException {
    return !fill(1);
  }

  void beginRecord(long length) {
    recordEnd = offset + length;
  }

  long leftInRecord() {
    return recordEnd - offset;
  }

  void endRecord() throws IOException {
    skip(leftInRecord());
    recordEnd = Long.MAX_VALUE;
  }

  int u1() throws IOException {
    return Byte.toUnsignedInt(take(1).get());
  }

  int u2() throws IOException {
    return Short.toUnsignedInt(take(2).getShort());
  }

  long u4() throws IOException {
    return Integer.toUnsignedLong(take(4).getInt());
  }

  long id() throws IOException {
    return id(take(idBytes));
  }

  long id(ByteBuffer values) {
    return idBytes == 8 ? values.getLong() : Integer.toUnsignedLong(values.getInt());
  }

  /** The caller limits {@code count}, since it comes from the file. */
  byte[] bytes(int count) throws IOException {
    checkFits(count);
    byte[] bytes = new byte[count];
    for (int done = 0; done < count; done += BUFFER_BYTES) {
      int step = Math.min(count - done, BUFFER_BYTES);
      take(step).get(bytes, done, step);
    }
    return bytes;
  }

  void skip(long count) throws IOException {
    checkFits(count);
    for (long left = count; left > 0; left -= BUFFER_BYTES) {
      int step = (int) Math.min(left, BUFFER_BYTES);
      take(step).position(buffer.position() + step);
    }
  }

  int sizeOf(int type) {
    return switch (type) {
      case REFERENCE -> idBytes;
      case 4, 8 -> 1; // boolean, byte
      case 5, 9 -> 2; // char, short
      case 6, 10 -> 4; // float, int
      case 7, 11 -> 8; // double, long
      default -> throw new BadInputException("unknown value type " + type);
    };
  }

  void checkFits(long count) {
    if (count > leftInRecord()) {
      throw new BadInputException(
          "a length is wrong: " + count + " bytes are due, but the record ends at " + recordEnd);
    }
  }

  /** The buffer, with {@code count} bytes at its position that the caller must consume. */
  private ByteBuffer take(int count) throws IOException {
    checkFits(count);
    if (!fill(count)) {
      offset += buffer.remaining();
      throw new BadInputException(
          "the file is cut short"
              + (recordEnd == Long.MAX_VALUE ? "" : "; its last record runs to " + recordEnd));
    }
    offset += count;
    return buffer;
  }

  private boolean fill(int count) throws IOException {
    if (buffer.remaining() < count) {
      buffer.compact();
      @SuppressWarnings("ByteBufferBackingArray") // The buffer is our own, and on the heap.
      int read = stream.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
      buffer.position(buffer.position() + read).flip();
    }
    return buffer.remaining() >= count;
  }
}

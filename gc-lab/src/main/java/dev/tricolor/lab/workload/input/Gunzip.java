package dev.tricolor.lab.workload.input;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.ProxyInputStream;

/** Unpacks gzip, and stops a file that unpacks to far more than any heap dump does. */
final class Gunzip extends ProxyInputStream {
  private static final int MAX_RATIO = 200;
  private static final long ALWAYS_ALLOWED = 16 << 20;
  private static final int BUFFER_BYTES = 1 << 14;

  private final BoundedInputStream packed;
  private long unpacked;

  private Gunzip(BoundedInputStream packed) throws IOException {
    super(new GZIPInputStream(packed, BUFFER_BYTES));
    this.packed = packed;
  }

  static InputStream of(InputStream file) throws IOException {
    BoundedInputStream packed = BoundedInputStream.builder().setInputStream(file).get();
    try {
      return new Gunzip(packed);
    } catch (IOException failure) {
      throw damaged(packed, failure);
    }
  }

  @Override
  protected void afterRead(int bytes) {
    unpacked += Math.max(0, bytes);
    if (unpacked > ALWAYS_ALLOWED + MAX_RATIO * packed.getCount()) {
      throw new BadInputException(
          Quantities.format(
              "the gzip data unpacks to more than the limit of %d times its size."
                  + " If you trust the file, gunzip it first",
              MAX_RATIO));
    }
  }

  @Override
  protected void handleIOException(IOException failure) {
    throw damaged(packed, failure);
  }

  private static BadInputException damaged(BoundedInputStream packed, IOException failure) {
    return new BadInputException(
        failure instanceof EOFException
            ? "the gzip data is cut short at offset " + packed.getCount()
            : "the gzip data is corrupt before offset "
                + packed.getCount()
                + ": "
                + failure.getMessage(),
        failure);
  }
}

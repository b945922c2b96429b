package dev.tricolor.lab.correctness.stress.episode;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.tricolor.lab.result.Percentiles;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.zip.DataFormatException;
import org.HdrHistogram.Histogram;

/** A whole distribution in HdrHistogram's compressed form, because percentiles cannot be added. */
public final class EncodedHistogram {

  private final byte[] compressed;

  EncodedHistogram(Histogram nanos) {
    ByteBuffer buffer = ByteBuffer.allocate(nanos.getNeededByteBufferCapacity());
    compressed = Arrays.copyOf(buffer.array(), nanos.encodeIntoCompressedByteBuffer(buffer));
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static EncodedHistogram parse(String base64) {
    return new EncodedHistogram(expand(Base64.getDecoder().decode(base64)));
  }

  EncodedHistogram plus(EncodedHistogram other) {
    Histogram sum = expand(compressed);
    sum.add(expand(other.compressed));
    return new EncodedHistogram(sum);
  }

  public Percentiles percentiles() {
    return Percentiles.of(expand(compressed));
  }

  @JsonValue
  @Override
  public String toString() {
    return Base64.getEncoder().encodeToString(compressed);
  }

  private static Histogram expand(byte[] compressed) {
    try {
      return Histogram.decodeFromCompressedByteBuffer(ByteBuffer.wrap(compressed), 0);
    } catch (DataFormatException damaged) {
      throw new IllegalArgumentException("not a histogram", damaged);
    }
  }
}

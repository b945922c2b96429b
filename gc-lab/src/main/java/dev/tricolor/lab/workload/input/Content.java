package dev.tricolor.lab.workload.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tricolor.lab.result.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.io.input.ReaderInputStream;

/**
 * A file without its wrappings: not gzipped, with no byte-order mark, and UTF-8 if it was UTF-16.
 *
 * @param head the first bytes of {@code stream}, one char each
 */
public record Content(String head, InputStream stream) implements Closeable {
  private static final int HEAD_BYTES = 1 << 16;

  public static Content of(InputStream file) throws IOException {
    Content content = peek(file);
    if (content.head.startsWith("\037\213")) {
      content = peek(Gunzip.of(content.stream));
    }
    BOMInputStream unmarked =
        BOMInputStream.builder()
            .setInputStream(content.stream)
            .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
            .get();
    ByteOrderMark mark = unmarked.getBOM();
    content = peek(unmarked);
    if (mark != null) {
      return mark.equals(ByteOrderMark.UTF_8)
          ? content
          : content.transcoded(Charset.forName(mark.getCharsetName()), mark.length());
    }
    // With no mark, UTF-16 shows in the zero bytes of its first ASCII characters.
    if (content.head.matches("(?s)([\t-~]\0){4}.*")) {
      return content.transcoded(UTF_16LE, 0);
    }
    return content.head.matches("(?s)(\0[\t-~]){4}.*") ? content.transcoded(UTF_16BE, 0) : content;
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  private static Content peek(InputStream stream) throws IOException {
    byte[] head = stream.readNBytes(HEAD_BYTES);
    return new Content(
        new String(head, ISO_8859_1),
        new SequenceInputStream(new ByteArrayInputStream(head), stream));
  }

  private Content transcoded(Charset charset, int markBytes) throws IOException {
    BoundedInputStream counted =
        BoundedInputStream.builder().setInputStream(stream).setCount(markBytes).get();
    var text = new InputStreamReader(counted, charset.newDecoder());
    return peek(
        new ProxyInputStream(ReaderInputStream.builder().setReader(text).setCharset(UTF_8).get()) {
          @Override
          protected void handleIOException(IOException failure) throws IOException {
            if (failure instanceof CharacterCodingException) {
              throw new BadInputException(
                  "the UTF-16 text is cut short or corrupt before offset " + counted.getCount(),
                  failure);
            }
            throw failure;
          }
        });
  }
}

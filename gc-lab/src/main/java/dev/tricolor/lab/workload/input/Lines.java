package dev.tricolor.lab.workload.input;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.List;
import java.util.function.Consumer;

/** Cuts text into numbered lines of limited length, whatever their ends and their encoding. */
final class Lines {
  private static final int MAX_LINE_BYTES = 1 << 16;
  private static final int END_OF_DOS_FILE = 0x1A;
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** One line, without its end. */
  record Line(long number, String text) {
    BadInputException mistake(String cause) {
      return new BadInputException("line " + number + ": " + cause);
    }
  }

  private final List<String> warnings;
  private final byte[] line = new byte[MAX_LINE_BYTES];
  private int length;
  private boolean ascii = true;
  private long number = 1;
  private boolean warned;

  private Lines(List<String> warnings) {
    this.warnings = warnings;
  }

  static void forEach(InputStream stream, List<String> warnings, Consumer<Line> reader)
      throws IOException {
    var lines = new Lines(warnings);
    byte[] block = new byte[MAX_LINE_BYTES];
    byte previous = 0;
    for (int count = stream.read(block); count >= 0; count = stream.read(block)) {
      for (int index = 0; index < count; index++) {
        byte next = block[index];
        if (next != '\r' && next != '\n') {
          lines.append(next);
        } else if (next == '\r' || previous != '\r') {
          reader.accept(lines.take());
        }
        previous = next;
      }
    }
    reader.accept(lines.take());
  }

  /** Whether no text file holds this byte. */
  static boolean isBinary(int value) {
    return value >= 0 && value < ' ' && !Character.isWhitespace(value) && value != END_OF_DOS_FILE;
  }

  private void append(byte next) {
    if (isBinary(next)) {
      throw new Line(number, "").mistake(Quantities.format("the byte 0x%02x is not text", next));
    }
    if (length == MAX_LINE_BYTES) {
      throw new Line(number, "").mistake("the line is longer than the limit of 64 KiB");
    }
    if (next != END_OF_DOS_FILE) {
      ascii &= next >= 0;
      line[length++] = next;
    }
  }

  private Line take() {
    String text = ascii ? new String(line, 0, length, StandardCharsets.US_ASCII) : decode();
    length = 0;
    ascii = true;
    return new Line(number++, text);
  }

  private String decode() {
    ByteBuffer bytes = ByteBuffer.wrap(line, 0, length);
    try {
      // An accented letter has two spellings, and files joined together have marks inside them.
      CharSequence text = StandardCharsets.UTF_8.newDecoder().decode(bytes);
      return Normalizer.normalize(text, Normalizer.Form.NFC).replace("\uFEFF", "");
    } catch (CharacterCodingException notUtf8) {
      if (!warned) {
        warnings.add("line " + number + " is not UTF-8; such lines are read as Windows-1252");
        warned = true;
      }
      return new String(line, 0, length, WINDOWS_1252);
    }
  }
}

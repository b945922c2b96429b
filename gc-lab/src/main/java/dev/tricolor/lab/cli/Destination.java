package dev.tricolor.lab.cli;

import dev.tricolor.lab.result.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.output.ProxyOutputStream;

/** The file that an option names for output, or standard output for {@code -}. */
record Destination(String option, Path path) {
  boolean isStandardOutput() {
    return path.toString().equals("-");
  }

  /** Refuses now what would fail after a long run. An existing file is left as it is. */
  void checkWritable() {
    if (isStandardOutput()) {
      return;
    }
    Path folder = path.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(path)) {
      throw new BadInputException(option + " " + path + ": this is a folder, not a file");
    }
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(option + " " + path + ": there is no folder " + folder);
    }
    if (!Files.isWritable(Files.exists(path) ? path : folder)) {
      throw new BadInputException(option + " " + path + ": permission denied");
    }
  }

  void write(String text, PrintWriter standardOutput) {
    if (isStandardOutput()) {
      standardOutput.print(text);
      standardOutput.flush();
      return;
    }
    try {
      Files.writeString(path, text);
    } catch (IOException failure) {
      throw cannotWrite(failure);
    }
  }

  /** Opens the file for a long stream. A failure on the way, such as a full disk, names it. */
  OutputStream stream() {
    if (isStandardOutput()) {
      throw new BadInputException(option + " needs a file name, not -");
    }
    checkWritable();
    try {
      return new ProxyOutputStream(Files.newOutputStream(path)) {
        @Override
        protected void handleIOException(IOException failure) {
          throw cannotWrite(failure);
        }
      };
    } catch (IOException failure) {
      throw cannotWrite(failure);
    }
  }

  private BadInputException cannotWrite(IOException failure) {
    return new BadInputException(option + " " + path + ": " + failure.getMessage(), failure);
  }
}

package dev.tricolor.lab.cli;

import dev.tricolor.lab.result.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.output.ProxyOutputStream;

/** The file that an option names for output, or standard output for {@code -}. */
record Destination(String option, Path path) {
  private static final int MOST_LINKS = 40;

  /** For an option that cannot write to standard output. */
  static Destination ofFile(String option, Path path) {
    var destination = new Destination(option, path);
    if (destination.isStandardOutput()) {
      throw new BadInputException(option + " needs a file name, not -");
    }
    return destination;
  }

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
      throw new BadInputException(this + ": this is a folder, not a file");
    }
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(this + ": there is no folder " + folder);
    }
    if (!Files.isWritable(Files.exists(path) ? path : folder)) {
      throw new BadInputException(this + ": permission denied");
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

  /**
   * Opens the file for a long stream. The first failure on the way, such as a full disk, goes to
   * {@code failures}, and what follows it is dropped.
   */
  OutputStream stream(Consumer<BadInputException> failures) {
    try {
      return new ProxyOutputStream(Files.newOutputStream(path)) {
        @Override
        protected void handleIOException(IOException failure) {
          IOUtils.closeQuietly(out);
          out = OutputStream.nullOutputStream();
          failures.accept(cannotWrite(failure));
        }
      };
    } catch (IOException failure) {
      throw cannotWrite(failure);
    }
  }

  /** Refuses to overwrite {@code other}, under any name. A device or a pipe can be shared. */
  void refuseIfSame(Path other, String user) {
    try {
      boolean isSame =
          Files.exists(path)
              ? Files.isRegularFile(path) && Files.exists(other) && Files.isSameFile(path, other)
              : !Files.exists(other) && whereMade(path).equals(whereMade(other));
      if (isSame && !isStandardOutput()) {
        throw new BadInputException(
            this + ": this is the same file as " + user + ", and would overwrite it");
      }
    } catch (IOException failure) {
      throw cannotWrite(failure);
    }
  }

  @Override
  public String toString() {
    return option + " " + path;
  }

  /** Where writing would make a file that is not there yet, which a link may already point to. */
  private static Path whereMade(Path absent) throws IOException {
    Path place = absent.toAbsolutePath();
    for (int links = 0; links < MOST_LINKS && Files.isSymbolicLink(place); links++) {
      place = place.resolveSibling(Files.readSymbolicLink(place));
    }
    Path folder = place.getParent();
    return folder != null && Files.isDirectory(folder)
        ? folder.toRealPath().resolve(place.getFileName())
        : place;
  }

  private BadInputException cannotWrite(IOException failure) {
    return new BadInputException(this + ": " + failure.getMessage(), failure);
  }
}

package dev.tricolor.lab.workload.input;

import java.io.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;

/** Shows how much of a large file has been read: in place on a terminal, as lines in a log. */
record LoadingBar(PrintWriter err, boolean terminal) implements ProgressBarConsumer {
  private static final int MIB = 1 << 20;
  private static final long WORTH_SHOWING = 16L * MIB;
  private static final int COLUMNS = 79;

  @SuppressWarnings("SystemConsoleNull") // JDK 25 returns null again when there is no terminal.
  static InputStream open(Path file, PrintWriter err) throws IOException {
    long size = Files.size(file);
    InputStream bytes = Files.newInputStream(file);
    if (size < WORTH_SHOWING) {
      return bytes;
    }
    Console console = System.console();
    boolean terminal = console != null && console.isTerminal();
    return ProgressBar.wrap(
        bytes,
        new ProgressBarBuilder()
            .setTaskName("Reading")
            .setInitialMax(size)
            .setUnit(" MiB", MIB)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(terminal ? 200 : 5_000)
            .setConsumer(new LoadingBar(err, terminal)));
  }

  @Override
  public int getMaxRenderedLength() {
    return COLUMNS;
  }

  @Override
  public void accept(String bar) {
    err.print(terminal ? "\r" + bar : bar + System.lineSeparator());
    err.flush();
  }

  @Override
  public void close() {
    if (terminal) {
      err.println();
    }
  }
}

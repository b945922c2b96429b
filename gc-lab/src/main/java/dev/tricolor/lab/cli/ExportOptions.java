package dev.tricolor.lab.cli;

import dev.tricolor.lab.pauses.export.ChromeTrace;
import dev.tricolor.lab.pauses.export.GcTrace;
import dev.tricolor.lab.pauses.export.HistogramLog;
import dev.tricolor.lab.pauses.export.MetricsServer;
import dev.tricolor.lab.pauses.measure.Observer;
import dev.tricolor.lab.pauses.run.RunConfig;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Host;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code run} that stream its events to other tools. */
final class ExportOptions implements AutoCloseable {
  private static final Range PORTS = new Range("--metrics-port", 0, 65_535);

  @Option(
      names = "--gctrace",
      description = "Print each cycle on standard error, as Go's GODEBUG=gctrace=1 does.")
  boolean gctrace;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Write Chrome trace events, for Perfetto.")
  @Nullable Path trace;

  @Option(
      names = "--hdr-log",
      paramLabel = "FILE",
      description = "Write an HdrHistogram interval log.")
  @Nullable Path histogramLog;

  @Option(
      names = "--metrics-port",
      paramLabel = "N",
      description = "Serve /metrics to Prometheus on loopback. With 0, any free port.")
  @Nullable Integer metricsPort;

  private @Nullable MetricsServer server;

  boolean needEveryEvent() {
    return trace != null || histogramLog != null || metricsPort != null;
  }

  @Nullable Destination trace() {
    return trace == null ? null : Destination.ofFile("--trace", trace);
  }

  @Nullable Destination histogramLog() {
    return histogramLog == null ? null : Destination.ofFile("--hdr-log", histogramLog);
  }

  /** Opens what was asked for, and only that, since some of the libraries are slow to load. */
  List<Observer> open(RunConfig config, Output output) {
    PrintWriter err = output.err();
    List<Observer> observers = new ArrayList<>();
    if (metricsPort != null) {
      server = serve(metricsPort);
      err.println("metrics at " + server.url());
      observers.add(server);
    }
    if (gctrace) {
      observers.add(new GcTrace(err, Host.current().cores(), !config.marksConcurrently()));
    }
    Destination timeline = trace();
    if (timeline != null) {
      observers.add(new ChromeTrace(output.stream(timeline)));
    }
    Destination log = histogramLog();
    if (log != null) {
      observers.add(new HistogramLog(output.stream(log)));
    }
    return observers;
  }

  @Override
  public void close() {
    if (server != null) {
      server.close();
    }
  }

  private static MetricsServer serve(int port) {
    PORTS.check(port);
    try {
      return new MetricsServer(port);
    } catch (IOException failure) {
      throw new BadInputException("--metrics-port " + port + ": " + failure.getMessage(), failure);
    }
  }
}

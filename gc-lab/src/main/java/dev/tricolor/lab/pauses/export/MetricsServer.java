package dev.tricolor.lab.pauses.export;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.HeapMeters;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.pauses.measure.Observer;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.core.instrument.distribution.DistributionStatisticConfig;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;

/** Serves a run's {@link HeapMeters} to Prometheus, on loopback only. */
public final class MetricsServer implements Observer, AutoCloseable {
  private static final String PATH = "/metrics";
  private static final String TEXT_FORMAT = "text/plain; version=0.0.4; charset=utf-8";

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final HeapMeters meters;
  private final HttpServer server;

  /** With port 0 the system picks one. */
  public MetricsServer(int port) throws IOException {
    registry.config().meterFilter(new Buckets());
    meters = new HeapMeters(registry);
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    server.createContext(PATH, this::answer);
    server.start();
  }

  public String url() {
    InetSocketAddress address = server.getAddress();
    return "http://" + address.getAddress().getHostAddress() + ":" + address.getPort() + PATH;
  }

  @Override
  public void onPause(
      PauseKind kind, long start, long nanos, long safepointNanos, int slowestMutator) {
    meters.onPause(kind, start, nanos, safepointNanos, slowestMutator);
  }

  @Override
  public void onDelay(int mutator, DelayCause cause, long start, long nanos) {
    meters.onDelay(mutator, cause, start, nanos);
  }

  @Override
  public void onCycle(CycleReport cycle) {
    meters.onCycle(cycle);
  }

  @Override
  public void close() {
    server.stop(0);
    registry.close();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] body = registry.scrape(TEXT_FORMAT).getBytes(StandardCharsets.UTF_8);
      exchange.getResponseHeaders().set("Content-Type", TEXT_FORMAT);
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  /** Micrometer's own buckets start at a millisecond, which is longer than most pauses. */
  private static final class Buckets implements MeterFilter {
    private static final double[] NANOS = {
      1e3, 3e3, 1e4, 3e4, 1e5, 3e5, 1e6, 3e6, 1e7, 3e7, 1e8, 3e8, 1e9
    };

    @Override
    public DistributionStatisticConfig configure(Meter.Id id, DistributionStatisticConfig config) {
      return DistributionStatisticConfig.builder()
          .serviceLevelObjectives(NANOS)
          .build()
          .merge(config);
    }
  }
}

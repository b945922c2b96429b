package dev.tricolor.lab.release;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

/** The routes of {@code explain --serve} and {@code run --metrics-port}, and what they answer. */
final class RouteListing {
  private static final String GAME =
      """
      {"graph": "A -> B", "barrier": "none", "stacks": "once", "memory": "tso",
       "singleSteps": true, "choices": [%s]}
      """;

  private final List<String> lines = new ArrayList<>();

  private RouteListing() {}

  static List<String> lines() throws IOException, InterruptedException {
    var listing = new RouteListing();
    try (var game = new ServingProcess("explain", "--serve", "--port=0");
        var run =
            new ServingProcess(
                "run", "--metrics-port=0", "--rate=10", "--warmup=0s", "--duration=2m")) {
      listing.play(game.awaitAddress());
      listing.scrape(run.awaitAddress());
    }
    return listing.lines;
  }

  private void play(URI server) throws IOException, InterruptedException {
    send("GET", server.resolve("/"), "");
    for (String game : List.of(GAME.formatted("0"), GAME.formatted("999"), "{}")) {
      String answer = send("POST", server.resolve("/play"), game);
      JsonLeaves.keys(JsonMapper.shared().readTree(answer))
          .forEach(key -> lines.add("POST /play " + key));
    }
  }

  /** Each metric's type, and each label of each series on its own, so that labels may be added. */
  private void scrape(URI server) throws IOException, InterruptedException {
    for (String line : send("GET", server.resolve("/metrics"), "").lines().toList()) {
      if (line.startsWith("# TYPE ")) {
        lines.add("GET /metrics " + line.substring("# TYPE ".length()));
      } else if (!line.startsWith("#")) {
        String[] series = line.substring(0, line.lastIndexOf(' ')).split("[{,}]");
        lines.add("GET /metrics " + series[0]);
        Stream.of(series)
            .skip(1)
            .forEach(label -> lines.add("GET /metrics " + series[0] + " " + label));
      }
    }
  }

  private String send(String method, URI route, String body)
      throws IOException, InterruptedException {
    var request = HttpRequest.newBuilder(route).method(method, BodyPublishers.ofString(body));
    try (var client = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build()) {
      var response = client.send(request.build(), BodyHandlers.ofString());
      String type = response.headers().firstValue("Content-Type").orElse("").split(";")[0];
      lines.add(method + " " + route.getPath() + " answers " + response.statusCode() + " " + type);
      return response.body();
    }
  }
}

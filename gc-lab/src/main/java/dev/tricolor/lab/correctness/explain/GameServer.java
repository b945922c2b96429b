package dev.tricolor.lab.correctness.explain;

import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_ENTITY_TOO_LARGE;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Json;
import dev.tricolor.lab.result.StrictJson;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;

/** Serves a {@link Game} to a browser on this machine, and to no other site's pages. */
public final class GameServer implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final int MAX_REQUEST_BYTES = 16 << 10;

  private final Game game;
  private final String page;
  private final HttpServer server;

  private record Response(int status, String type, String body) {
    static Response json(int status, Object body) {
      return new Response(status, "application/json", Json.MAPPER.writeValueAsString(body));
    }

    static Response error(int status, String message) {
      return json(status, Map.of("error", message));
    }
  }

  /** Starts listening. Port 0 is any free port. */
  public GameServer(Game game, int port, String command) {
    this.game = game;
    page = PlayerPages.ofGame(game.menu()).html(command);
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral(LOOPBACK), port), 0);
    } catch (IOException | IllegalArgumentException refused) {
      throw new BadInputException("--port " + port + ": " + refused.getMessage(), refused);
    }
    // A thread for each request, so that a client that stalls holds up no other.
    server.setExecutor(Executors.newVirtualThreadPerTaskExecutor());
    server.createContext("/", this::handle);
    server.start();
  }

  public String url() {
    return "http://" + LOOPBACK + ":" + server.getAddress().getPort() + "/";
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Response response = respond(exchange);
      byte[] body = response.body.getBytes(UTF_8);
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Type", response.type + "; charset=utf-8");
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("X-Frame-Options", "DENY");
      exchange.sendResponseHeaders(response.status, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private Response respond(HttpExchange exchange) throws IOException {
    if (!isFromOurPage(exchange.getRequestHeaders())) {
      return Response.error(HTTP_FORBIDDEN, "open " + url() + " itself");
    }
    return switch (exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath()) {
      case "GET /" -> new Response(HTTP_OK, "text/html", page);
      case "POST /play" -> play(exchange.getRequestBody().readNBytes(MAX_REQUEST_BYTES + 1));
      default -> Response.error(HTTP_NOT_FOUND, "there are only GET / and POST /play");
    };
  }

  /** Host stops a site whose name was pointed at loopback, and Origin stops any other site. */
  private boolean isFromOurPage(Headers headers) {
    List<String> host = headers.getOrDefault("Host", List.of());
    List<String> origin = headers.get("Origin");
    return Stream.of(LOOPBACK, "localhost")
        .map(name -> name + ":" + server.getAddress().getPort())
        .anyMatch(
            ours ->
                host.equals(List.of(ours))
                    && (origin == null || origin.equals(List.of("http://" + ours))));
  }

  private Response play(byte[] body) {
    if (body.length > MAX_REQUEST_BYTES) {
      return Response.error(HTTP_ENTITY_TOO_LARGE, "a request may be at most 16 KiB");
    }
    try {
      var request = StrictJson.read(Json.MAPPER.readTree(body).asObject(), Game.Request.class);
      return Response.json(HTTP_OK, game.play(request));
    } catch (JacksonException malformed) {
      return Response.error(HTTP_BAD_REQUEST, "the request is not a game");
    } catch (BadInputException mistake) {
      // A typo in the graph is part of playing, so it is an answer and not a failed request.
      return Response.error(HTTP_OK, String.valueOf(mistake.getMessage()));
    }
  }
}

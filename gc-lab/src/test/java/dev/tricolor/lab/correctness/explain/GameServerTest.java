package dev.tricolor.lab.correctness.explain;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.cli.Invocation;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GameServerTest {
  private static final String GAME =
      """
      {"graph": "A -> B", "barrier": "none", "stacks": "once", "memory": "sc",
       "singleSteps": false, "choices": []}
      """;

  @AutoClose private final GameServer server = new GameServer(new Game(null, null), 0, "command");
  private final URI address = URI.create(server.url());

  @ParameterizedTest
  @CsvSource({
    "127.0.0.1:PORT, http://127.0.0.1:PORT, 200",
    "localhost:PORT, http://localhost:PORT, 200",
    "other.invalid:PORT, http://other.invalid:PORT, 403",
    "127.0.0.1:PORT, http://other.invalid, 403",
    "127.0.0.1:PORT, http://127.0.0.1:1, 403",
    "127.0.0.1:PORT, null, 403"
  })
  void answersOnlyItsOwnPage(String host, String origin, int status) throws IOException {
    String headers = "Host: " + host + "\r\nOrigin: " + origin;

    assertThat(send("POST /play", headers, GAME)).startsWith("HTTP/1.1 " + status);
    assertThat(send("GET /", headers, "")).startsWith("HTTP/1.1 " + status);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          none | ../examples/barriers/ShadeIfWhite.java | unknown barrier
          A -> B | pom.xml | line 1
          [] | [999] | there is no move 999
          [] | [null] | not a game
          "graph" | "other" | not a game
          { | [ | not a game
          """)
  void takesNoCodeNoPathAndNoNonsense(String from, String to, String error) throws IOException {
    assertThat(post(GAME.replace(from, to))).contains("\"error\"", error);
  }

  @Test
  void limitsWhatARequestMayAskFor() throws IOException {
    assertThat(post(GAME + " ".repeat(16 << 10))).startsWith("HTTP/1.1 413");
    assertThat(post(GAME.replace("[]", "[" + "0,".repeat(200) + "0]"))).contains("at most 200");
    assertThat(post("")).startsWith("HTTP/1.1 400");
    assertThat(send("GET /pom.xml", "Host: localhost:PORT", "")).startsWith("HTTP/1.1 404");
  }

  @Test
  void aPortInUseIsBadInput() {
    Invocation second = tricolor("explain", "--serve", "--port=" + address.getPort());

    assertThat(second.exit()).isEqualTo(2);
    assertThat(second.err()).contains("--port " + address.getPort());
  }

  private String post(String body) throws IOException {
    return send("POST /play", "Host: localhost:PORT", body);
  }

  /** Over a plain socket, because HTTP clients do not let a caller choose the Host header. */
  private String send(String request, String headers, String body) throws IOException {
    String head =
        "%s HTTP/1.1\r\n%s\r\nConnection: close\r\nContent-Length: %s\r\n\r\n"
            .formatted(request, headers.replace("PORT", "" + address.getPort()), body.length());
    try (var socket = new Socket(address.getHost(), address.getPort())) {
      socket.getOutputStream().write((head + body).getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}

package dev.tricolor.lab.cli;

import dev.tricolor.lab.result.Json;
import java.io.PrintWriter;
import java.io.StringWriter;
import tools.jackson.databind.JsonNode;

/** One run of the command line inside the test's JVM. */
public record Invocation(int exit, String out, String err) {
  public static Invocation tricolor(String... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    int exit = Main.execute(new PrintWriter(out), new PrintWriter(err), arguments);
    return new Invocation(exit, out.toString(), err.toString());
  }

  public JsonNode json() {
    return Json.MAPPER.readTree(out);
  }
}

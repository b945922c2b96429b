package dev.tricolor.lab.workload.input;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A kind of file that is easily mistaken for an input, and what gives it away.
 *
 * @param advice how to get a file that can be read from the same program, or empty
 */
record ForeignFile(String name, Pattern sign, String advice) {
  private static final String DUMP_THE_JVM =
      "It does not hold the objects. Dump them with 'jcmd PID GC.heap_dump -all app.hprof'. ";
  private static final String SNAPSHOT_V8 =
      "It does not hold the objects. Dump them with v8.writeHeapSnapshot(). ";

  /** The strings in a dump may quote a log. */
  private static final String NOT_JSON = "(?! *+[{\",])";

  /** Any of a log's decorators may be left out, so these go by what its messages say. */
  private static final String HOTSPOT_MESSAGES =
      String.join(
          "|",
          "\\bGC\\(\\d++\\) ++\\w.*[ :]",
          "\\]\\[gc[a-z, ]*+\\] ",
          "\\[(Full )?GC[ (-].*(\\d[KM]|secs|\\d:)",
          "\\[GC (pause|concurrent-|remark|cleanup|\\()",
          "\\d[BKMG] ?+-> ?+[\\d.,]++[BKMG] ?+\\([\\d.,]++[BKMG]\\)",
          "\\d[KM]\\(\\d++%\\)->\\d",
          "\\[(ParNew|DefNew|PSYoungGen|CMS-concurrent-|Eden: |Times: user=|GC Worker |G1Ergonomics)",
          "Total time for which application threads were stopped",
          "Desired survivor size \\d",
          "Heap (before|after) (GC|gc) invocations=",
          " total \\d++K, used \\d++K",
          "CommandLine flags: -XX:|Compressed Oops: |Heap (Min|Max) Capacity: |Metaspace ++used \\d",
          "Safepoint \"\\w++\", Time since last: |Pause (Young|Full|Remark|Init Mark|Final Mark) .*\\d ?[mu]s",
          "(^|\\] )Using (Serial|Parallel|G1|Shenandoah|Concurrent Mark Sweep|The Z Garbage Collector)$");

  private static final List<ForeignFile> KINDS =
      List.of(
          line("a gctrace log", "gc ?\\d++ @[\\d.]++s \\d++%:"),
          line("a GC log of HotSpot", NOT_JSON + ".*?(" + HOTSPOT_MESSAGES + ")")
              .advising(DUMP_THE_JVM),
          line(
                  "a log of HotSpot",
                  "\\[(\\d++[.,]\\d++s|\\d++[mn]s|[-\\d]{10}T[:.\\d]{12}[-+]\\d{4})\\][\\[ ]"
                      + "|(\\[[^\\]\\n]{1,40}\\]){0,9}\\[(trace|debug|info|warning) *+\\]\\[[a-z]"
                      + "|(Java HotSpot\\(TM\\)|OpenJDK) .{0,30}VM \\(")
              .advising(DUMP_THE_JVM),
          line("a GC log of V8", "\\[\\d++:\\w++(:\\d++)?\\] ++[\\d.]++ ms: ")
              .advising(SNAPSHOT_V8),
          line("a JVM's class histogram", " *+num ++#instances ++#bytes").advising(DUMP_THE_JVM),
          line("a JVM's thread dump", "Full thread dump .*VM").advising(DUMP_THE_JVM),
          line(
              "a histogram log", "#\\[Histogram log format|\"StartTimestamp\",\"Interval_Length\""),
          line("a histogram", " *+Value ++Percentile ++TotalCount"),
          line("a page of metrics", "# TYPE \\w++ (counter|gauge|histogram|summary)$"),
          line("Java source", "import (static )?(java|dev\\.tricolor)\\.[\\w.*]++;"),
          line(
              "a summary that Tricolor printed", "collector  [\\w.]++:|Depth [\\d,]++; the widest"),
          start("a result that Tricolor wrote", "\\s*+\\{\\s*+\"schema\"[\\s:\\d,]++\"command\""),
          start(
              "a CSV of results that Tricolor wrote",
              "schema,command,|graph,victim,amount,|name,config\\.workload,"),
          start("a timeline for a trace viewer", "\\s*+\\{.{0,200}\"traceEvents\"\\s*+:"),
          start("a profile of V8", "\\s*+\\{\\s*+\"(nodes|head)\".{0,40}\"callFrame\"")
              .advising(SNAPSHOT_V8),
          start("an HTML page", "(?i)\\s*+<(!doctype html|html[ >])"),
          start("an XML document", "\\s*+<(\\?xml|svg|graphml|gexf)[ >]"),
          start("Graphviz source", "\\s*+(strict )?(di)?graph\\b[^\\n>{]*+\\s*+\\{"),
          start("text between Markdown's fences", "\\s*+```"),
          start("a script", "#! ?/(usr|bin)/"),
          start("a heap dump of Go", "go1\\.\\d++ heap dump\\n"),
          start("a heap dump of OpenJ9", "\\x00\\x12portable heap dump"),
          start("a recording of JDK Flight Recorder", "FLR\\x00").advising(DUMP_THE_JVM),
          start("a program or a core dump", "\\x7fELF|\\xcf\\xfa\\xed\\xfe|MZ\\x90\\x00"),
          start("a Java class file", "\\xca\\xfe\\xba\\xbe"),
          start("a zip archive, a jar or a spreadsheet", "PK\\x03\\x04"),
          start("an Office document", "\\xd0\\xcf\\x11\\xe0"),
          start("a tar archive", ".{256}\\x00ustar"),
          start(
              "an archive of xz, zstd, bzip2 or 7-Zip",
              "\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd|BZh\\d1AY&SY|7z\\xbc\\xaf"),
          start("a picture", "\\x89PNG|\\xff\\xd8\\xff|GIF8[79]a"),
          start("a PDF document", "%PDF-\\d"));

  /** What a file is, going by its first bytes, given as one char each. */
  static Optional<ForeignFile> identify(String head) {
    return KINDS.stream().filter(kind -> kind.sign.matcher(head).find()).findFirst();
  }

  /** On any line, since a log is often mixed with a program's other output. */
  private static ForeignFile line(String name, String sign) {
    return new ForeignFile(name, Pattern.compile("^(" + sign + ")", Pattern.MULTILINE), "");
  }

  private static ForeignFile start(String name, String sign) {
    return new ForeignFile(name, Pattern.compile("\\A(" + sign + ")", Pattern.DOTALL), "");
  }

  private ForeignFile advising(String remedy) {
    return new ForeignFile(name, sign, remedy);
  }
}

package dev.tricolor.benchmarks.namesakes;

import dev.tricolor.lab.result.Quantities;

/** A row of the table: what both sides of a pair counted in one program. */
record Comparison(Pair pair, CommonProgram program, Counts real, Counts ours) {
  static final String HEAD =
      """
      | Ours | Real | Program | Bytes of an object | Collections | Ours ÷ real | Majors | Peak, MiB | Peak ÷ live |
      |---|---|---|--:|--:|--:|--:|--:|--:|""";

  Comparison {
    if (real.checksum() != ours.checksum()) {
      throw new IllegalStateException(
          "%s and %s did different work in %s: their checksums are %s and %s"
              .formatted(
                  pair.real(), pair.ours(), program.name(), real.checksum(), ours.checksum()));
    }
  }

  @Override
  public String toString() {
    return Quantities.format(
        "| `%s` | %s%s | %s | %,d / %,d | %,d / %,d | %s | %s | %.1f / %.1f | %.2f / %.2f |",
        pair.ours(),
        pair.real(),
        pair.timed() ? " †" : "",
        program.name(),
        ours.sizes().object(),
        real.sizes().object(),
        ours.collections(),
        real.collections(),
        real.collections() == 0
            ? ""
            : Quantities.format("%.2f", (double) ours.collections() / real.collections()),
        real.majors().isEmpty()
            ? ""
            : Quantities.format(
                "%,d / %,d", ours.majors().orElseThrow(), real.majors().getAsLong()),
        Math.scalb((double) ours.peakBytes(), -20),
        Math.scalb((double) real.peakBytes(), -20),
        ours.peakOverLive(program),
        real.peakOverLive(program));
  }
}

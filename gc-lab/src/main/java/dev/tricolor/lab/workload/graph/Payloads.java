package dev.tricolor.lab.workload.graph;

import dev.tricolor.lab.door.ObjectSizes;
import dev.tricolor.lab.result.Quantities;
import java.util.List;

/** Turns the sizes in a file into payloads, and counts those that are cut to what a heap allows. */
public final class Payloads {
  private long cut;

  /** Whatever the header and the fields leave of an object's whole size, up to the limit. */
  public static int of(int fields, long bytes) {
    return Math.clamp(bytes - ObjectSizes.withoutPayload(fields), 0, ObjectSizes.MAX_PAYLOAD_BYTES);
  }

  public void count(int fields, long bytes) {
    cut += bytes - ObjectSizes.withoutPayload(fields) > ObjectSizes.MAX_PAYLOAD_BYTES ? 1 : 0;
  }

  public List<String> warnings() {
    return cut == 0
        ? List.of()
        : List.of(
            "objects whose size is cut to the limit of 1 GiB, with all their references kept: "
                + Quantities.count(cut));
  }
}

package dev.tricolor.lab.door;

import dev.tricolor.core.internal.object.Layout;

/** How large objects are in a heap, and how large they may be. */
public final class ObjectSizes {
  public static final int MAX_FIELDS = Layout.MAX_FIELDS;
  public static final int MAX_PAYLOAD_BYTES = Layout.MAX_PAYLOAD_BYTES;

  private ObjectSizes() {}

  /** The header and the references. */
  public static long withoutPayload(int fields) {
    return Layout.scanBytes(fields);
  }

  public static long of(int fields, int payloadBytes) {
    return Layout.bytes(Layout.granules(fields, payloadBytes));
  }
}

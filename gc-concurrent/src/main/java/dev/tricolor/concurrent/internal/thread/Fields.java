package dev.tricolor.concurrent.internal.thread;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Finds the handles of fields that are accessed with more than one memory ordering. */
public final class Fields {
  private Fields() {}

  public static VarHandle handle(MethodHandles.Lookup owner, String name, Class<?> type) {
    try {
      return owner.findVarHandle(owner.lookupClass(), name, type);
    } catch (ReflectiveOperationException missing) {
      throw new LinkageError(name, missing);
    }
  }
}

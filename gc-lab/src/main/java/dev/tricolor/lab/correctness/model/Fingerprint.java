package dev.tricolor.lab.correctness.model;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** What a barrier's fields hold, static ones included, to notice when it keeps state. */
record Fingerprint(Map<String, String> fields) {
  private static final int DEPTH = 3;

  static Fingerprint of(Object barrier) throws IllegalAccessException {
    Map<String, String> fields = new TreeMap<>();
    collect("", barrier, DEPTH, fields);
    return new Fingerprint(fields);
  }

  Optional<String> fieldChangedSince(Fingerprint earlier) {
    return fields.keySet().stream()
        .filter(name -> !Objects.equals(fields.get(name), earlier.fields.get(name)))
        .findFirst();
  }

  private static void collect(String prefix, Object owner, int depth, Map<String, String> into)
      throws IllegalAccessException {
    for (Class<?> type = owner.getClass(); !isFromJdk(type); type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        field.setAccessible(true);
        Object value = field.get(owner);
        // The JDK's fields are closed, but its counters and collections print their contents.
        into.put(prefix + field.getName(), Arrays.deepToString(new Object[] {value}));
        if (value != null && depth > 1) {
          collect(prefix + field.getName() + ".", value, depth - 1, into);
        }
      }
    }
  }

  private static boolean isFromJdk(Class<?> type) {
    return type.getModule().isNamed();
  }
}

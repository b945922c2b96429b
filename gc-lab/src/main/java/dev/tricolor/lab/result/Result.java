package dev.tricolor.lab.result;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;

/** What a command found: a record whose components are the keys of its JSON. */
public interface Result {
  /** Every setting in force, with the seed. */
  Object config();

  @JsonIgnore
  Outcome outcome();

  /** What went wrong, in words. The summary says it too. */
  default List<String> errors() {
    return List.of();
  }
}

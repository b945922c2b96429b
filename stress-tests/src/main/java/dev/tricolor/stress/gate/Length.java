package dev.tricolor.stress.gate;

import java.time.Duration;

/** How long a run aims to take, and when it is cut off and fails. */
enum Length {
  SHORT(Duration.ofSeconds(135), Duration.ofSeconds(180)),
  FULL(Duration.ofMinutes(20), Duration.ofMinutes(30));

  final Duration aim;
  final Duration limit;

  Length(Duration aim, Duration limit) {
    this.aim = aim;
    this.limit = limit;
  }
}

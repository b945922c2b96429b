package dev.tricolor.stress.gate;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import dev.tricolor.stress.Rare;
import org.openjdk.jcstress.infra.TestInfo;
import org.openjdk.jcstress.infra.runners.TestList;

/** What a test is there to show. */
enum Role {
  /** That a shipped class has no bad outcome. */
  SHIPPED,
  /** That the same race finds a class that is broken on purpose. */
  TWIN,
  /** A twin that this run is too short to rely on. */
  EXCUSED_TWIN;

  /** A twin is a test that declares its bad outcome as interesting. */
  static Role of(String test, Length length) {
    TestInfo info = TestList.getInfo(test);
    if (info.cases().stream().noneMatch(outcome -> outcome.expect() == ACCEPTABLE_INTERESTING)) {
      return SHIPPED;
    }
    Class<?> twin = Class.forName(Role.class.getModule(), info.binaryName());
    return length == Length.SHORT && twin.isAnnotationPresent(Rare.class) ? EXCUSED_TWIN : TWIN;
  }
}

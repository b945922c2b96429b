package dev.tricolor.stress.gate;

import dev.tricolor.stress.Race;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import org.openjdk.jcstress.Options;
import org.openjdk.jcstress.TestExecutor;
import org.openjdk.jcstress.infra.TestInfo;
import org.openjdk.jcstress.infra.collectors.InProcessCollector;
import org.openjdk.jcstress.infra.runners.TestConfig;
import org.openjdk.jcstress.infra.runners.TestList;
import org.openjdk.jcstress.os.AffinityMode;
import org.openjdk.jcstress.os.OSSupport;
import org.openjdk.jcstress.os.Scheduler;
import org.openjdk.jcstress.os.SchedulingClass;
import org.openjdk.jcstress.os.topology.Topology;
import org.openjdk.jcstress.vm.CompileMode;
import org.openjdk.jcstress.vm.VMSupport;

/**
 * Runs one test at a time in jcstress's forked JVMs. Its own main class would probe the machine
 * anew for every call, or else give all tests one time that is fixed in advance.
 */
final class Forks {
  // Few states at a time, since jcstress tries every smaller number before it starts the clock.
  private static final String OPTIONS =
      "-iters 1 -strideSize 16 -strideCount 1 -spinStyle LOCKSUPPORT_PARK_NANOS -hs 64 -pth false";

  private final Scheduler cpus;
  private final SchedulingClass placement;
  private final Length length;

  /**
   * Probes the machine. The short run uses the default JIT alone, and the full one every compiler.
   */
  Forks(Length length) throws IOException {
    this.length = length;
    Options options = options(Duration.ZERO);
    OSSupport.init();
    VMSupport.initFlags(options);
    VMSupport.detectAvailableVMConfigs(
        false, length == Length.FULL ? List.of() : List.of("-XX:+TieredCompilation"), List.of());
    cpus = new Scheduler(Topology.get(), options.getCPUCount());
    placement =
        cpus.scheduleClasses(Race.ACTORS, options.getCPUCount(), AffinityMode.LOCAL).stream()
            .max(Comparator.comparingInt(SchedulingClass::numCores))
            .orElseThrow();
  }

  /** Divides the sampling among the JVM configurations. */
  Observation run(String test, Duration sampling) throws IOException {
    TestInfo info = TestList.getInfo(test);
    List<VMSupport.Config> jvms = VMSupport.getAvailableVMConfigs();
    Options options = options(sampling.dividedBy(jvms.size()));
    var results = new InProcessCollector();
    new TestExecutor(options.verbosity(), results, cpus)
        .runAll(
            jvms.stream()
                .map(
                    jvm ->
                        new TestConfig(
                            options, info, 0, jvm.args(), CompileMode.UNIFIED, placement))
                .toList());
    return Observation.of(Role.of(test, length), results.getTestResults());
  }

  static Options options(Duration sampling) throws IOException {
    var options = new Options((OPTIONS + " -time " + sampling.toMillis()).split(" "));
    if (!options.parse()) {
      throw new IllegalStateException("jcstress rejects " + OPTIONS);
    }
    return options;
  }
}

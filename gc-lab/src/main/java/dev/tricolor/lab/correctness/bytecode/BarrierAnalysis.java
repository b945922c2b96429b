package dev.tricolor.lab.correctness.bytecode;

import dev.tricolor.core.barrier.Barrier;
import dev.tricolor.lab.correctness.model.DistinctReferences;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.workload.source.UserCode;
import java.lang.classfile.ClassModel;
import java.lang.classfile.MethodModel;
import java.lang.constant.ConstantDescs;
import java.lang.reflect.AccessFlag;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Follows references and field numbers through all the code that a barrier's hooks can reach.
 *
 * <p>Each parameter, result and field has one {@link Origin} for all its uses. The methods are read
 * again and again until none of those changes.
 */
public final class BarrierAnalysis {
  private static final Set<String> STATELESS_PARENTS =
      Set.of("java/lang/Object", "java/lang/Record", "java/lang/Enum");

  final OwnClasses own;

  private final Barrier barrier;
  private final String barrierClass;
  private final Set<String> called = new HashSet<>();
  private final Map<String, Origin> origins = new HashMap<>();
  private final Set<Doubt> doubts = new LinkedHashSet<>();
  private @Nullable Doubt comparison;
  private boolean changed;

  private BarrierAnalysis(Barrier barrier) {
    this.barrier = barrier;
    barrierClass = OwnClasses.nameOf(barrier.getClass());
    own = new OwnClasses(barrier.getClass());
  }

  /** What stands in the way of calling this barrier safe, one doubt for a line, in their order. */
  public static List<Doubt> doubtsAbout(NamedBarrier named) {
    var analysis = new BarrierAnalysis(named.barrier());
    analysis.run();
    if (analysis.doubts.isEmpty()
        && analysis.comparison != null
        && !DistinctReferences.fewSuffice(named)) {
      return List.of(analysis.comparison);
    }
    Map<Integer, Doubt> byLine = new TreeMap<>();
    analysis.doubts.forEach(doubt -> byLine.putIfAbsent(doubt.line(), doubt));
    return List.copyOf(byLine.values());
  }

  private void run() {
    for (MethodModel method : own.methods()) {
      Callee callee = Callee.of(method);
      if (ForeignCalls.isHook(callee)) {
        call(callee, ForeignCalls.HOOK_INPUTS);
      } else if (callee.name().equals("usesColors") && callee.type().parameterCount() == 0) {
        call(callee, List.of(Origin.PLAIN));
      }
      requireStatelessParent(method);
    }
    do {
      changed = false;
      for (MethodModel method : own.methods()) {
        if (called.contains(Callee.of(method).selector())) {
          method.code().ifPresent(code -> new MethodFlow(this, method, code).run());
          if (method.flags().has(AccessFlag.NATIVE)) {
            doubt(MethodFlow.doubtAtStart(method, "has the native method " + Callee.of(method)));
          }
        }
      }
    } while (changed);
  }

  /** An inherited method could stand in for one of the barrier's, or call one, unseen. */
  private void requireStatelessParent(MethodModel method) {
    String parent = method.parent().flatMap(ClassModel::superclass).orElseThrow().asInternalName();
    if (method.methodName().equalsString(ConstantDescs.INIT_NAME)
        && !own.has(parent)
        && !STATELESS_PARENTS.contains(parent)) {
      doubt(
          MethodFlow.doubtAtStart(
              method, "extends " + parent.replace('/', '.') + ForeignCalls.UNSEEN));
    }
  }

  /** Passes the inputs to every own method and lambda that a call might reach. */
  Origin call(Callee callee, List<Origin> inputs) {
    changed |= called.add(callee.selector());
    for (int i = 0; i < inputs.size(); i++) {
      flow(callee.selector() + i, inputs.get(i));
    }
    return origin(callee.selector());
  }

  Origin input(Callee callee, int index) {
    return origin(callee.selector() + index);
  }

  void returns(Callee callee, Origin result) {
    flow(callee.selector(), result);
  }

  void flow(String place, Origin origin) {
    Origin joined = origin(place).or(origin);
    changed |= joined != origin(place);
    origins.put(place, joined);
  }

  Origin origin(String place) {
    return origins.getOrDefault(place, Origin.NONE);
  }

  /** A hook reads a field, so whatever else can write one matters too. */
  void includeInitialisers() {
    include(
        callee ->
            callee.name().equals(ConstantDescs.CLASS_INIT_NAME)
                || (callee.type().parameterCount() == 0
                    && (callee.name().equals("finalize")
                        || (callee.name().equals(ConstantDescs.INIT_NAME)
                            && callee.owner().equals(barrierClass)))));
  }

  /**
   * A hook catches exceptions, so it can tell whether a class that it uses failed to initialise.
   */
  void includeLateInitialisers() {
    include(
        callee ->
            callee.name().equals(ConstantDescs.CLASS_INIT_NAME)
                && !callee.owner().equals(barrierClass));
  }

  private void include(Predicate<Callee> wanted) {
    for (MethodModel method : own.methods()) {
      Callee callee = Callee.of(method);
      if (wanted.test(callee)) {
        call(callee, List.of(callee.name().startsWith("<") ? Origin.FRESH : Origin.PLAIN));
      }
    }
  }

  boolean barrierUsesColors() {
    return UserCode.call(barrierClass + ".usesColors()", barrier::usesColors);
  }

  void doubt(Doubt doubt) {
    doubts.add(doubt);
  }

  /** The doubt stands only if some path needs more objects than the model has. */
  void comparesReferences(Doubt doubt) {
    comparison = Objects.requireNonNullElse(comparison, doubt);
  }
}

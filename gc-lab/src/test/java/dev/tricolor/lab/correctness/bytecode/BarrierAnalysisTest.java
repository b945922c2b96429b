package dev.tricolor.lab.correctness.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.lab.harness.NamedBarrier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BarrierAnalysisTest {
  /** The body of a hook is on line 5, and other members on line 7. */
  private static final String SOURCE =
      """
      import dev.tricolor.core.barrier.*; import java.util.*; import java.util.function.*;
      class My extends Base {
        public void beforeStore(BarrierContext heap, long holder, int field, long value) {
          long old = heap.read(holder, field);
          %s
        }
        %s
      }
      abstract class Base implements Barrier {
        static int count;
        boolean wanted(int field) { return true; }
        void sample(BarrierContext heap, long object) { if (++count > 0) heap.shade(object); }
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void clearsTheCatalogue(BuiltInBarrier barrier) {
    assertThat(BarrierAnalysis.doubtsAbout(NamedBarrier.of(barrier))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          switch (heap.color(old)) { case WHITE -> heap.shade(old); default -> {} } # final Random unused = new Random();
          heap.shade(switch (heap.color(old)) { case WHITE -> old; case GRAY, BLACK -> 0; }); #
          if (old != value && value != holder && old > 0) heap.shade(old); #
          shade(heap, old, value); # static void shade(BarrierContext h, long... all) { for (long r : all) h.shade(r); }
          heap.shade(at(heap, holder, field)); # long at(BarrierContext h, long o, int f) { return h.read(o, f); }
          var e = new Edge(holder, field); heap.shade(heap.read(e.from(), e.field())); # record Edge(long from, int field) {}
          LongConsumer shade = heap::shade; shade.accept(old); #
          Runnable r = () -> heap.shade(heap.read(holder, field)); r.run(); #
          if (both) heap.shade(old); # private final boolean both; My() { both = true; }
          if (SHADED[heap.color(old).ordinal()]) heap.shade(old); # static final boolean[] SHADED = {true, false, false};
          if (SOME.contains(heap.color(old))) heap.shade(old); # static final Set<Color> SOME = EnumSet.of(Color.WHITE);
          for (Half h : Half.values()) heap.shade(h == Half.OLD ? old : value); # enum Half { OLD, NEW }
          assert holder != 0 : "null at " + field; if (holder == 0) throw new IllegalStateException("" + heap); #
          try { twice(heap); } finally { heap.fence(); } # void twice(BarrierContext h) { for (int i = 0; i < 2; i++) h.fence(); }
          inner.beforeStore(heap, holder, field, value); # final Barrier inner = BuiltInBarrier.HYBRID.barrier();
          long again = heap.read(holder, field); if (again != old) heap.shade(again); #
          """)
  void clearsOrdinaryCode(String body, @Nullable String members) throws IOException {
    assertThat(doubts(body, members)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          5 # field numbers # if ((field & 127) != 127) heap.shade(old); #
          5 # field numbers # switch (field) { case 4097: return; default: heap.shade(old); } #
          7 # field numbers # if (wanted(field)) heap.shade(old); # boolean wanted(int f) { return f != 4097; }
          5 # field numbers # IntPredicate p = f -> f != 4097; if (p.test(field)) heap.shade(old); #
          5 # field numbers # var b = new Box(field); if (b.n() != 4097) heap.shade(old); # record Box(int n) {}
          5 # field number # int[] box = {field}; if (box[0] != 4097) heap.shade(old); #
          5 # a field that it was not given # heap.read(holder, heap.stackScanned() ? field : 0); #
          5 # other than the holder # if (value != 0) heap.shade(heap.read(value, field)); #
          5 # other than the holder # for (int i = 0; i < 9 && old != 0; i++) old = heap.read(old, field); #
          5 # values of references # if (old != 4096) heap.shade(old); #
          5 # values of references # if (old < value) heap.shade(old); #
          5 # values of references # if ((short) old != (short) value) heap.shade(old); #
          5 # may come from an address # long x = heap.stackScanned() ? 9 : old; if (x != 9) heap.shade(old); #
          5 # may come from an address # if (!("" + old).equals("4096")) heap.shade(old); #
          5 # Long.valueOf # Long a = old, b = old; if (a == b) heap.shade(old); #
          5 # converts # LongFunction<Object> f = My::same; if (f.apply(old) == f.apply(old)) heap.shade(old); # static Object same(Object o) { return o; }
          12 # state in the field 'count' # sample(heap, old); #
          5 # state in the field 'last' # if (last != heap) heap.shade(old); last = heap; # Object last;
          5 # state in an array # if (Cache.SEEN[0] != old) heap.shade(old); Cache.SEEN[0] = old; # static class Cache { static final long[] SEEN = {0}; }
          7 # state in an array # if (first.getAsBoolean()) heap.shade(old); # final BooleanSupplier first; { int[] n = {0}; first = () -> n[0]++ < 9; }
          7 # state in the field 'count' # if (count == 0) heap.shade(old); Late.touch(); # static class Late { static { count = 1; } static void touch() {} }
          7 # calls Boolean.getBoolean # if (!FAST) heap.shade(old); # static final boolean FAST = Boolean.getBoolean("fast");
          7 # calls System.nanoTime # heap.shade(old); # public boolean usesColors() { return System.nanoTime() != 0; }
          5 # calls Thread.currentThread # if (Thread.currentThread().isDaemon()) heap.shade(old); #
          5 # hashCode # if (heap.hashCode() != 7) heap.shade(old); #
          5 # hashCode # Keyed k = new Key(); if (k.hashCode() != 7) heap.shade(old); # interface Keyed { int hashCode(); } static class Key implements Keyed {}
          5 # is a java.lang.AutoCloseable # if (!(heap instanceof AutoCloseable)) heap.shade(old); #
          5 # System.out # if (System.out != null) heap.shade(old); #
          5 # running out of stack # try { down(9999); heap.shade(old); } catch (StackOverflowError e) {} # void down(int n) { if (n > 0) down(n - 1); }
          7 # extends java.lang.Exception # heap.shade(old); # static class Skip extends Exception {}
          5 # usesColors() returns false # if (old == holder) heap.regray(old); # public boolean usesColors() { return false; }
          7 # more than 3 different # long b = heap.read(holder, field); if (!apart(b, old, value, holder)) heap.shade(old); # static boolean apart(long... r) { for (int i = 0; i < 4; i++) for (int j = 0; j < i; j++) if (r[i] == r[j] || r[i] == 0 || r[j] == 0) return false; return true; }
          5 # more than 3 different # while (heap.read(holder, field) != old) old = heap.read(holder, field); #
          """)
  void doubtsWhatTheModelDoesNotVary(int line, String reason, String body, @Nullable String members)
      throws IOException {
    assertThat(doubts(body, members))
        .anySatisfy(
            doubt ->
                assertThat(doubt.toString())
                    .startsWith("at My.java:" + line + " ")
                    .contains(reason));
  }

  private List<Doubt> doubts(String body, @Nullable String members) throws IOException {
    String source = SOURCE.formatted(body, Objects.toString(members, ""));
    Path file = Files.writeString(folder.resolve("My.java"), source);
    return BarrierAnalysis.doubtsAbout(NamedBarrier.resolve(file.toString()));
  }
}

package org.calibrationlock.conformance.paper;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Rotation;

/** Reaches primaries from the first by rotations, on every core, and counts each once. */
public final class Census {
  private static final int WORDS_PER_TASK = 1024;

  private final Forms forms;

  /** For each generator, the point that lands on each point. */
  private final List<int[]> generators;

  private final AtomicLongArray reached;
  private final long[] expanded;

  /** Sets up a census of the 3-forms or 7-forms at level 3 or 4. */
  public Census(Level level, int degree) {
    forms = new Forms(level, degree);
    // One rotation and the product of all neighbouring ones generate every rotation, up to signs.
    List<Rotation> cycle =
        IntStream.range(1, level.points()).mapToObj(i -> new Rotation(i, i + 1)).toList();
    generators = List.of(origins(cycle.subList(0, 1)), origins(cycle));
    expanded = new long[(forms.ranks() + 63) / 64];
    reached = new AtomicLongArray(expanded.length);
    reach(0);
  }

  /** A primary has no signs, so a rotation only swaps two points. */
  private int[] origins(List<Rotation> rotations) {
    int[] origins = IntStream.rangeClosed(0, forms.points()).toArray();
    for (Rotation rotation : rotations) {
      int leavingJ = origins[rotation.j()];
      origins[rotation.j()] = origins[rotation.i()];
      origins[rotation.i()] = leavingJ;
    }
    return origins;
  }

  /** Returns how many primaries there could be. */
  public long ranks() {
    return forms.ranks();
  }

  /** Sweeps until no rotation gives a new primary, and reports how many it has done as it goes. */
  public void visitAll(LongConsumer progress) {
    int tasks = (expanded.length + WORDS_PER_TASK - 1) / WORDS_PER_TASK;
    long done;
    do {
      done = IntStream.range(0, tasks).parallel().mapToLong(task -> expand(task, progress)).sum();
    } while (done > 0);
  }

  private long expand(int task, LongConsumer progress) {
    long[] form = forms.newForm();
    long[] image = forms.newForm();
    long done = 0;
    for (int word = task * WORDS_PER_TASK;
        word < Math.min(expanded.length, (task + 1) * WORDS_PER_TASK);
        word++) {
      long fresh = reached.get(word) & ~expanded[word];
      expanded[word] |= fresh;
      for (; fresh != 0; fresh &= fresh - 1, done++) {
        forms.unrank(64 * word + Long.numberOfTrailingZeros(fresh), form);
        for (int[] generator : generators) {
          for (int point = 1; point < form.length; point++) {
            image[point] = form[generator[point]];
          }
          reach(forms.rank(image));
        }
      }
    }
    progress.accept(done);
    return done;
  }

  private void reach(int rank) {
    if (!isReached(rank)) {
      reached.accumulateAndGet(rank / 64, 1L << rank, (word, bit) -> word | bit);
    }
  }

  boolean isReached(int rank) {
    return (reached.get(rank / 64) & 1L << rank) != 0;
  }

  /** Returns how many primaries have been reached. */
  public long count() {
    return IntStream.range(0, expanded.length)
        .mapToLong(word -> Long.bitCount(reached.get(word)))
        .sum();
  }

  Forms forms() {
    return forms;
  }

  /** Returns the reached primaries in the paper's string form. For level 3, where they are few. */
  List<String> strings() {
    long[] form = forms.newForm();
    byte[] text = new byte[forms.termCount() * forms.degree()];
    return IntStream.range(0, forms.ranks())
        .filter(this::isReached)
        .mapToObj(
            rank -> {
              forms.unrank(rank, form);
              forms.writeHex(form, text);
              return new String(text, US_ASCII);
            })
        .toList();
  }
}

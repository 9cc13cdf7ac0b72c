package org.calibrationlock.conformance.paper;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Rotation;

/** Counts the primaries that rotations can reach from the first one, by a parallel graph search. */
public final class Census {
  private static final int WORDS_PER_TASK = 1024;

  private final Forms forms;

  /** Permutations that generate all rotations. Each maps a point to the point that moves there. */
  private final List<int[]> generators;

  /** Two bit sets, by rank: the primaries found, and those whose rotations have been tried. */
  private final AtomicLongArray reached;

  private final long[] expanded;

  /** Sets up a census of the 3-forms or 7-forms at level 3 or 4. */
  public Census(Level level, int degree) {
    forms = new Forms(level, degree);
    // One rotation and the product of all neighbouring ones generate every rotation, up to signs.
    List<Rotation> cycle =
        IntStream.range(1, level.points()).mapToObj(i -> new Rotation(i, i + 1)).toList();
    generators = List.of(permutation(cycle.subList(0, 1)), permutation(cycle));
    expanded = new long[(forms.ranks() + 63) / 64];
    reached = new AtomicLongArray(expanded.length);
    markReached(0);
  }

  /** A primary has no signs, so a rotation only swaps two points. */
  private int[] permutation(List<Rotation> rotations) {
    int[] permutation = IntStream.rangeClosed(0, forms.points()).toArray();
    for (Rotation rotation : rotations) {
      int leavingJ = permutation[rotation.j()];
      permutation[rotation.j()] = permutation[rotation.i()];
      permutation[rotation.i()] = leavingJ;
    }
    return permutation;
  }

  /** Returns the number of ranks, which is the most that the count can be. */
  public long ranks() {
    return forms.ranks();
  }

  /** Searches until no rotation gives a new primary. Reports each batch to {@code progress}. */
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
      long unexpanded = reached.get(word) & ~expanded[word];
      expanded[word] |= unexpanded;
      for (; unexpanded != 0; unexpanded &= unexpanded - 1, done++) {
        forms.unrank(64 * word + Long.numberOfTrailingZeros(unexpanded), form);
        for (int[] generator : generators) {
          for (int point = 1; point < form.length; point++) {
            image[point] = form[generator[point]];
          }
          markReached(forms.rank(image));
        }
      }
    }
    progress.accept(done);
    return done;
  }

  private void markReached(int rank) {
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

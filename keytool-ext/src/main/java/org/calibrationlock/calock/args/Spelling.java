package org.calibrationlock.calock.args;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds the option that a misspelt word was meant to be. */
final class Spelling {
  private Spelling() {}

  /** Returns the nearest known word, if it is close enough for the difference to be a typo. */
  static Optional<String> correction(String word, List<String> known) {
    int allowedEdits = word.length() < 3 ? 0 : word.length() < 7 ? 1 : 2;
    return known.stream()
        .filter(candidate -> distance(word, candidate) <= allowedEdits)
        .min(Comparator.comparingInt(candidate -> distance(word, candidate)));
  }

  /** Returns the edit distance, in which a swap of two adjacent letters counts as one edit. */
  static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int change = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(change, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}

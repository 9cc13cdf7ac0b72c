package org.calibrationlock.calock.args;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Finds the option that a misspelt word was meant to be. */
final class Spelling {
  private Spelling() {}

  static String nearest(String word, List<String> known) {
    return Collections.min(known, Comparator.comparingInt(candidate -> distance(word, candidate)));
  }

  /** Counts the insertions, deletions, changes and swaps of neighbours between two words. */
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

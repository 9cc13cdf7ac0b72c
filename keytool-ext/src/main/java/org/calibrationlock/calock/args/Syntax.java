package org.calibrationlock.calock.args;

import java.util.Set;

/** How a command is written. Its {@code toString} is its word, with the dash. */
public interface Syntax {
  /** Returns the command's name, in lower case and without its dash. */
  String word();

  /** Returns the options that it takes, in the order of its help. */
  Set<Flag> flags();

  /** Returns whether plain words may follow its options. */
  boolean takesOperands();

  /** Returns whether it may be offered as the correction of a mistyped word. */
  boolean mayBeSuggested();
}

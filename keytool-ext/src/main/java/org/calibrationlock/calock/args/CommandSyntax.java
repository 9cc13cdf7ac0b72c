package org.calibrationlock.calock.args;

import java.util.Set;

/** What the parser and the help know of a command. Its {@code toString} is its word with a dash. */
public interface CommandSyntax {
  /** Returns the command's name, in lower case and without its dash. */
  String word();

  /** Returns the arguments of a typical call, such as {@code -in FILE -out PASS1}. */
  String usage();

  String summary();

  CommandGroup group();

  /** Returns lines of text: each example's purpose, and then its command, indented. */
  String examples();

  /** Returns the options that it takes, in the order of its help. */
  Set<Flag> flags();

  /** Returns whether plain words may follow its options. */
  boolean takesOperands();

  /** Returns whether it may be offered as the correction of a mistyped word. */
  boolean mayBeSuggested();
}

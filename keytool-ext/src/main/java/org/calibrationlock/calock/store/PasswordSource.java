package org.calibrationlock.calock.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Prompt;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.common.SavedText;
import org.calibrationlock.internal.common.Spacing;

/** Reads a password from one of its three options, or else asks on the terminal. */
public enum PasswordSource {
  STORE(Flag.STOREPASS, Flag.STOREPASS_ENV, Flag.STOREPASS_FILE),
  NEW(Flag.NEW, Flag.NEW_ENV, Flag.NEW_FILE);

  private static final int MAX_FILE_BYTES = 64 << 10;

  private final Flag literalOption;
  private final Flag variableOption;
  private final Flag fileOption;

  PasswordSource(Flag literalOption, Flag variableOption, Flag fileOption) {
    this.literalOption = literalOption;
    this.variableOption = variableOption;
    this.fileOption = fileOption;
  }

  /** Returns the password, which the caller wipes. A new one must be typed twice. */
  public char[] read(Arguments arguments, boolean isNew) throws IOException {
    arguments.refuseTogether(literalOption, variableOption, fileOption);
    arguments.refuseTogether(variableOption, fileOption);
    if (arguments.has(literalOption)) {
      return arguments.required(literalOption).toCharArray();
    }
    if (arguments.has(variableOption)) {
      String value = System.getenv(arguments.required(variableOption));
      if (value == null) {
        // The name is not repeated: a common mistake is to give the password in its place.
        throw Failure.trouble(
            "the variable that " + variableOption + " names is not set",
            "give the name of an exported variable, without $");
      }
      return value.toCharArray();
    }
    return arguments.has(fileOption)
        ? fromFile(Arguments.toPath(arguments.required(fileOption)), isNew)
        : fromTerminal(isNew);
  }

  private char[] fromTerminal(boolean isNew) throws IOException {
    if (!Prompt.isPossible()) {
      throw Failure.trouble(
          "a password is needed, and there is no terminal to ask on",
          "give " + fileOption + " FILE or " + variableOption + " NAME");
    }
    if (!isNew) {
      return Prompt.passwords("Keystore password: ").get(0);
    }
    List<char[]> typed = Prompt.passwords("New keystore password: ", "The same again: ");
    boolean same = Arrays.equals(typed.get(0), typed.get(1));
    Arrays.fill(typed.get(1), '\0');
    if (!same) {
      Arrays.fill(typed.get(0), '\0');
      throw Failure.trouble("the two passwords differ", "run the command again");
    }
    return typed.get(0);
  }

  private static char[] fromFile(Path path, boolean isNew) throws IOException {
    CharBuffer text;
    try (InputStream input = Source.open(path)) {
      text = SavedText.read(input, MAX_FILE_BYTES);
    }
    if (text == null) {
      throw Failure.trouble(
          "the password file " + path + " is over the limit of 64 KiB",
          "put the password alone on its first line");
    }
    int length = 0;
    while (length < text.length() && text.charAt(length) != '\n' && text.charAt(length) != '\r') {
      length++;
    }
    char[] password = new char[length];
    text.get(password);
    Arrays.fill(text.array(), '\0');
    if (length == 0) {
      throw Failure.trouble(
          "the first line of the password file " + path + " is empty",
          "put the password on its first line");
    }
    if (isNew && hasSpaceAround(password)) {
      Report.warn(spaceNotice(path));
    }
    return password;
  }

  /** Fails with a better hint if a password that was refused has spaces around it in its file. */
  void explainSpaces(Arguments arguments, char[] password, String refusal) throws Failure {
    if (arguments.has(fileOption) && hasSpaceAround(password)) {
      throw Failure.trouble(refusal, spaceNotice(Arguments.toPath(arguments.required(fileOption))));
    }
  }

  private static boolean hasSpaceAround(char[] password) {
    return Spacing.is(password[0]) || Spacing.is(password[password.length - 1]);
  }

  private static String spaceNotice(Path file) {
    return "the password in "
        + file
        + " starts or ends with a space, a tab or an invisible mark, which counts as part of it";
  }
}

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

/** A password, from one of three options or else from the terminal. */
public enum Passwords {
  STORE(Flag.STOREPASS, Flag.STOREPASS_ENV, Flag.STOREPASS_FILE),
  NEW(Flag.NEW, Flag.NEW_ENV, Flag.NEW_FILE);

  private static final int MAX_FILE_BYTES = 64 << 10;

  private final Flag plain;
  private final Flag variable;
  private final Flag file;

  Passwords(Flag plain, Flag variable, Flag file) {
    this.plain = plain;
    this.variable = variable;
    this.file = file;
  }

  /** Returns the password. One that is being chosen is typed twice. */
  public char[] get(Arguments arguments, boolean choosing) throws IOException {
    arguments.refuseTogether(plain, variable, file);
    arguments.refuseTogether(variable, file);
    if (arguments.has(plain)) {
      return arguments.required(plain).toCharArray();
    }
    if (arguments.has(variable)) {
      String value = System.getenv(arguments.required(variable));
      if (value == null) {
        // The name is not repeated: a common slip is to give the password in its place.
        throw Failure.trouble(
            "the variable that " + variable + " names is not set",
            "give the name of an exported variable, without $");
      }
      return value.toCharArray();
    }
    return arguments.has(file)
        ? fromFile(Arguments.toPath(arguments.required(file)), choosing)
        : fromTerminal(choosing);
  }

  private char[] fromTerminal(boolean choosing) throws IOException {
    if (!Prompt.isPossible()) {
      throw Failure.trouble(
          "a password is needed, and there is no terminal to ask on",
          "give " + file + " FILE or " + variable + " NAME");
    }
    if (!choosing) {
      return Prompt.password("Keystore password: ");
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

  private static char[] fromFile(Path path, boolean choosing) throws IOException {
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
    if (choosing && hasSpaceAround(password)) {
      Report.warn(spaceNotice(path));
    }
    return password;
  }

  /** Fails with a better hint if a password that was refused has spaces around it in its file. */
  void explainSpaces(Arguments arguments, char[] password, String refusal) throws Failure {
    if (arguments.has(file) && hasSpaceAround(password)) {
      throw Failure.trouble(refusal, spaceNotice(Arguments.toPath(arguments.required(file))));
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

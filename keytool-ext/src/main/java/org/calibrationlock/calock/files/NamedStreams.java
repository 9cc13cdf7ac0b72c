package org.calibrationlock.calock.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.terminal.Descriptors;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.console.Terminals;

/**
 * Checks the streams on a command line before anything is opened. Each must be open, and serve one
 * option alone: two readers of one stream would each get a part of what was meant for the other.
 */
public final class NamedStreams {
  private final Map<Object, String> users = new HashMap<>();

  private NamedStreams() {}

  /** Checks each option that names a file, and standard input if the data comes from there. */
  public static void check(Arguments arguments, boolean readsStandardInput) throws Failure {
    NamedStreams streams = new NamedStreams();
    if (readsStandardInput && Terminals.isUnix()) {
      streams.add(Source.STANDARD_INPUT, "the data");
    }
    for (Flag flag : arguments.command().flags()) {
      String name = arguments.value(flag);
      if (flag.value() != Flag.Value.FILE || name == null || name.equals("-")) {
        continue;
      }
      Path path = Arguments.toPath(name);
      if (flag == Flag.OUT) {
        requireOpen(path);
      } else {
        streams.add(path, flag.toString());
      }
    }
  }

  private static int requireOpen(Path path) throws Failure {
    int number = Descriptors.numberOf(path);
    if (number >= 0) {
      Descriptors.requireOpen(number);
    }
    return number;
  }

  private void add(Path path, String user) throws Failure {
    int number = requireOpen(path);
    BasicFileAttributes file;
    try {
      file = Files.readAttributes(path, BasicFileAttributes.class);
    } catch (IOException reportedWhenOpened) {
      return;
    }
    if (file.fileKey() == null || (number < 0 && !file.isOther()) || Terminals.isDevice(path)) {
      return;
    }
    String other = users.putIfAbsent(file.fileKey(), user);
    if (other != null) {
      throw Failure.usage(
          other
              + " and "
              + user
              + " would both be read from "
              + (number < 0 ? path : Descriptors.name(number)),
          "give each a file of its own; a password can also come from -storepass:env");
    }
  }
}

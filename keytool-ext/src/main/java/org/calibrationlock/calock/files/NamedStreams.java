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
 * Checks the descriptors and pipes that a command line names, before any is opened. Each must be
 * open, and only one option may read it, since two readers would each get part of the data.
 */
public final class NamedStreams {
  /** Maps a stream's file key to the option that reads it. */
  private final Map<Object, String> readers = new HashMap<>();

  private NamedStreams() {}

  /** Checks each option that names a file, and standard input if the data comes from there. */
  public static void check(Arguments arguments, boolean readsStandardInput) throws Failure {
    NamedStreams streams = new NamedStreams();
    if (readsStandardInput && Terminals.isUnix()) {
      streams.addReader(Source.STANDARD_INPUT, "the data");
    }
    for (Flag flag : arguments.command().flags()) {
      if (flag.value() == Flag.Value.FILE && !arguments.namesNewFolder(flag)) {
        for (String name : arguments.values(flag)) {
          streams.add(flag, name);
        }
      }
    }
  }

  private void add(Flag flag, String name) throws Failure {
    if (name.equals("-")) {
      if (flag == Flag.TO && Terminals.isUnix()) {
        addReader(Source.STANDARD_INPUT, flag.toString());
      }
    } else if (flag == Flag.OUT) {
      requireOpen(Arguments.toPath(name));
    } else {
      addReader(Arguments.toPath(name), flag.toString());
    }
  }

  private static int requireOpen(Path path) throws Failure {
    int number = Descriptors.numberOf(path);
    if (number >= 0) {
      Descriptors.requireOpen(number);
    }
    return number;
  }

  private void addReader(Path path, String reader) throws Failure {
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
    String other = readers.putIfAbsent(file.fileKey(), reader);
    if (other != null) {
      throw Failure.usage(
          other
              + " and "
              + reader
              + " would both be read from "
              + (number < 0 ? path : Descriptors.name(number)),
          "give each a file of its own; a password can also come from -storepass:env");
    }
  }
}

package org.calibrationlock.calock.files;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.tar.FolderArchive;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.calock.terminal.Sizes;
import org.calibrationlock.console.Terminals;
import org.calibrationlock.internal.store.files.StorePaths;

/** Prepares the folder that {@code -in} names for sending, on any route. */
final class FolderInput {
  private FolderInput() {}

  /** Walks the folder, and tells the user what will be sent and what is left out. */
  static FolderArchive survey(Path folder, Arguments arguments) throws Failure {
    FolderArchive archive = FolderArchive.survey(folder, ownFiles(arguments), Report::warn);
    Report.note(
        "The folder %s has %s, with %s."
            .formatted(
                archive.name(),
                Sizes.count(archive.files(), "file"),
                Sizes.format(archive.contentBytes())));
    return archive;
  }

  /** Returns the files that hold this command's secrets, or that change while it runs. */
  private static Map<Path, String> ownFiles(Arguments arguments) throws Failure {
    Map<Path, String> files = new LinkedHashMap<>();
    Optional<Path> keystore = KeystoreLocation.find(arguments);
    if (keystore.isPresent()) {
      files.put(keystore.get(), "the keystore");
      for (Path file : StorePaths.workingFiles(keystore.get())) {
        files.put(file, "the keystore's temporary or lock file");
      }
    }
    Path passwordFile = arguments.path(Flag.STOREPASS_FILE);
    if (passwordFile != null) {
      files.put(passwordFile, "the password file");
    }
    Path output = arguments.path(Flag.OUT);
    files.put(output == null ? Terminals.STANDARD_OUTPUT : output, "this command's output");
    files.put(Terminals.STANDARD_ERROR, "this command's output");
    return files;
  }
}

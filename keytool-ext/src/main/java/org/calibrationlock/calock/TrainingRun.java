package org.calibrationlock.calock;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.calibrationlock.calock.terminal.StandardStreams;

/**
 * Runs the everyday commands on a throw-away key, so that the launcher can archive the classes that
 * they load. It touches nothing but the folder that it is given.
 */
public final class TrainingRun {
  /**
   * A word that starts with @ is a file in the folder. The last command must be the only one that
   * writes data to standard output, since that closes it.
   */
  private static final List<String> SCRIPT =
      List.of(
          "-genseckey",
          "-demo",
          "-send -anypeer -rfc -in @message -out @pass1",
          "-answer -anypeer -in @pass1 -out @pass2",
          "-exportpublickey -file @key.pem",
          "-encrypt -to @key.pem -in @message -out @encrypted",
          "-decrypt -anypeer -in @encrypted -out @decrypted",
          "-encrypt -in @message -out @own",
          "-decrypt -in @own -out @opened",
          "-lock -own -in @message -out @locked",
          "-open -own -in @locked");

  private TrainingRun() {}

  /** Takes the folder, and exits with the status of the first command that fails. */
  public static void main(String[] arguments) throws IOException {
    System.setErr(StandardStreams.error());
    Path folder = Path.of(arguments[0]);
    Files.write(folder.resolve("message"), new byte[1 << 20]);
    Files.writeString(folder.resolve("password"), "training\n");
    int status = 0;
    for (int i = 0; i < SCRIPT.size() && status == 0; i++) {
      status =
          Calock.run(words(SCRIPT.get(i) + " -keystore @keys -storepass:file @password", folder));
    }
    System.exit(status);
  }

  private static List<String> words(String line, Path folder) {
    List<String> words = new ArrayList<>();
    for (String word : line.split(" ", -1)) {
      words.add(word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word);
    }
    return words;
  }
}

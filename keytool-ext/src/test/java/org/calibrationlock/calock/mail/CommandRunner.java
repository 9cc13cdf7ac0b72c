package org.calibrationlock.calock.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.calibrationlock.calock.Commands;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.SampleFolder;
import org.calibrationlock.calock.exchanges.Exchange;
import org.calibrationlock.calock.exchanges.Exchanges;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.internal.store.StoreFile;

/**
 * Runs commands in this process, on the files of one folder, which is much quicker than a JVM for
 * each. It must never lead one to ask, since the tests may have a terminal.
 */
public final class CommandRunner {
  private static final List<String> FILE_OPTIONS =
      List.of("-in", "-out", "-box", "-for", "-to", "-file");
  private static final ThreadLocal<OutputStream> NOTES = new InheritableThreadLocal<>();

  static {
    PrintStream real = System.err;
    OutputStream byThread =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            (NOTES.get() == null ? real : NOTES.get()).write(b);
          }
        };
    System.setErr(new PrintStream(byThread, true, UTF_8));
  }

  private final Path folder;

  public CommandRunner(Path folder) {
    this.folder = folder;
  }

  /** Runs a line such as "a -send -in f", for the keystore a.p12, and returns its notes. */
  public String run(String line) throws IOException, GeneralSecurityException {
    List<String> words = new ArrayList<>(List.of(line.split(" ")));
    String store = words.remove(0) + ".p12";
    for (int i = 1; i < words.size(); i++) {
      if (FILE_OPTIONS.contains(words.get(i - 1))) {
        words.set(i, file(words.get(i)).toString());
      }
    }
    words.addAll(List.of("-keystore", file(store).toString(), "-storepass", EndToEnd.PASSWORD));
    ByteArrayOutputStream notes = new ByteArrayOutputStream();
    NOTES.set(notes);
    try {
      Commands.run(words);
    } finally {
      NOTES.remove();
    }
    return notes.toString(UTF_8);
  }

  /** Returns whether a line was refused, and fails on any other failure. */
  boolean isRefused(String line) throws GeneralSecurityException, IOException {
    try {
      run(line);
      return false;
    } catch (Failure failure) {
      assertThat(failure.status()).as(failure.getMessage()).isEqualTo(1);
      return true;
    }
  }

  /** Checks that a line fails for the given cause, and that no file appears or changes. */
  public Failure fails(String line, int status, String cause) throws IOException {
    Map<String, String> before = SampleFolder.contents(folder);
    Failure failure = Failure.of(assertThrows(Exception.class, () -> run(line)));
    assertThat(failure).hasMessageContaining(cause);
    assertThat(failure.status()).as(failure.getMessage()).isEqualTo(status);
    assertThat(SampleFolder.contents(folder)).isEqualTo(before);
    return failure;
  }

  /** Returns the code in a command's notes, as one word. */
  static String code(String notes) {
    Matcher code = Pattern.compile("(?m)^Code: (\\d{5}( \\d{5}){5})$").matcher(notes);
    assertThat(code.find()).as(notes).isTrue();
    return code.group(1).replace(' ', '-');
  }

  public StoreFile open(String store) throws IOException, GeneralSecurityException {
    return StoreFile.open(file(store + ".p12"), EndToEnd.PASSWORD.toCharArray(), false);
  }

  List<Exchange> exchanges(String store) throws IOException, GeneralSecurityException {
    try (StoreFile opened = open(store)) {
      return List.copyOf(Exchanges.in(opened).values());
    }
  }

  public Path file(String name) {
    return folder.resolve(name);
  }

  public byte[] read(String name) throws IOException {
    return Files.readAllBytes(file(name));
  }

  public void copy(String from, String to) throws IOException {
    Files.copy(file(from), file(to), StandardCopyOption.REPLACE_EXISTING);
  }

  public void copyAllFrom(Path other) throws IOException {
    for (String name : other.toFile().list()) {
      Files.write(file(name), Files.readAllBytes(other.resolve(name)));
    }
  }

  /** Writes a copy with one bit changed. A negative place counts from the end. */
  public void alter(String from, String to, int place) throws IOException {
    byte[] bytes = read(from);
    bytes[Math.floorMod(place, bytes.length)] ^= 1;
    Files.write(file(to), bytes);
  }

  public void cut(String from, String to, int length) throws IOException {
    Files.write(file(to), Arrays.copyOf(read(from), length));
  }
}

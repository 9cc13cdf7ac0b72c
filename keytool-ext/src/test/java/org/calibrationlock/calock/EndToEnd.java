package org.calibrationlock.calock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.calibrationlock.LockStreams;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the packaged jar from a shell, as a user does, with the launcher's JVM options, a 128 MiB
 * heap and no terminal. The shell has {@code calock} and {@code keytool}, and {@code $A} and {@code
 * $B} name two keystores.
 */
public abstract class EndToEnd {
  public static final Path ROOT = Path.of(System.getProperty("project.root"));
  public static final Path JAR = ROOT.resolve("keytool-ext/target/calock.jar");
  public static final String PASSWORD = "pa55 word";
  public static final RotationKey ALICE = RotationKey.generate(new SecureRandom());
  public static final RotationKey BOB = RotationKey.generate(new SecureRandom());

  static final Path JVM_OPTIONS = ROOT.resolve("config/calock.options");
  static final List<String> JVM_VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  private static final String KEY_OID = "2.25.63182965719535422808285639896793618996.1";

  @TempDir public Path folder;
  @TempDir public Path support;

  @BeforeEach
  protected void makeCommandAndKeystores() throws Exception {
    assumeTrue(onPath("setsid"), "these tests need a Unix shell, and setsid to leave the terminal");
    Path command =
        Files.writeString(
            support.resolve("calock"),
            """
            #!/bin/sh
            exec java '@%s' '-XX:SharedArchiveFile=%s' -Xmx128m -XX:+UseSerialGC \\
              -Duser.home="$HOME" -jar "$JAR" "$@"
            """
                .formatted(JVM_OPTIONS, ClassArchive.path()));
    Files.setPosixFilePermissions(command, PosixFilePermissions.fromString("rwx------"));
    quickStore(file("a.p12"), ALICE);
    quickStore(file("b.p12"), BOB);
  }

  public static boolean onPath(String command) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .anyMatch(entry -> Files.isExecutable(Path.of(entry, command)));
  }

  /** The JDK's own settings take a sixtieth of the time of ours. */
  public static void quickStore(Path path, SecretKey key)
      throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    store.setEntry(
        "mykey",
        new KeyStore.SecretKeyEntry(new SecretKeySpec(key.getEncoded(), KEY_OID)),
        new KeyStore.PasswordProtection(PASSWORD.toCharArray()));
    try (OutputStream file = Files.newOutputStream(path)) {
      store.store(file, PASSWORD.toCharArray());
    }
  }

  public ProcessBuilder shell(String script) {
    ProcessBuilder shell =
        new ProcessBuilder("setsid", "sh", "-c", script).directory(folder.toFile());
    String bin = Path.of(System.getProperty("java.home"), "bin").toString();
    shell.environment().put("PATH", support + ":" + bin + ":" + System.getenv("PATH"));
    shell.environment().put("HOME", folder.toString());
    shell.environment().put("LC_ALL", "C.UTF-8");
    shell.environment().put("JAR", JAR.toString());
    shell.environment().put("PW", PASSWORD);
    shell.environment().put("A", "-keystore a.p12 -storepass:env PW");
    shell.environment().put("B", "-keystore b.p12 -storepass:env PW");
    shell.environment().keySet().removeAll(JVM_VARIABLES);
    return shell;
  }

  public Result sh(String script) throws IOException, InterruptedException {
    Path out = support.resolve("out");
    Path err = support.resolve("err");
    Process process =
        shell(script)
            .redirectInput(new File("/dev/null"))
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("%s ends", script).isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return new Result(process.exitValue(), Files.readAllBytes(out), Files.readAllBytes(err));
  }

  public Path file(String name) {
    return folder.resolve(name);
  }

  /** Returns the names in the folder, other than the two keystores. */
  public List<String> files() {
    List<String> names = new ArrayList<>(List.of(folder.toFile().list()));
    names.removeAll(List.of("a.p12", "b.p12"));
    return names;
  }

  public String permissions(String name) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file(name)));
  }

  public Path randomFile(String name, int length) throws IOException {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    return Files.write(file(name), bytes);
  }

  /** Writes p1, p2 and p3, the passes of the file "message" from Alice to Bob, without calock. */
  public ExchangeId exchange(int length) throws IOException {
    LockStreams.transfer(randomFile("message", length), file("p1"), ALICE, StageSpec.lock());
    ExchangeId id;
    try (InputStream pass1 = Files.newInputStream(file("p1"))) {
      id = ExchangeId.of(pass1.readNBytes(44));
    }
    LockStreams.transfer(file("p1"), file("p2"), BOB, StageSpec.addLock());
    LockStreams.transfer(file("p2"), file("p3"), ALICE, StageSpec.removeLock(id, Peer.anyone()));
    return id;
  }

  /** Returns all that the terminal showed. The dialogue is pairs of a prompt and its answer. */
  public String onTerminal(String script, String... dialogue) throws Exception {
    assumeTrue(onPath("script") && onPath("timeout"), "these tests need script and timeout");
    Files.writeString(support.resolve("session"), script);
    Process process =
        shell(
                "SHELL=/bin/sh timeout 120 script -qc 'sh "
                    + support.resolve("session")
                    + "' /dev/null")
            .redirectErrorStream(true)
            .start();
    StringBuilder screen = new StringBuilder();
    InputStream shown = process.getInputStream();
    int step = 0;
    for (int c = shown.read(); c >= 0; c = shown.read()) {
      screen.append((char) c);
      if (step < dialogue.length
          && screen.indexOf(dialogue[step], screen.length() - dialogue[step].length()) >= 0) {
        type(process, dialogue[step + 1] + "\r");
        step += 2;
      }
    }
    assertThat(step).as("prompts seen in %s", screen).isEqualTo(dialogue.length);
    return screen.toString();
  }

  /** Types from another thread, since the echo of a long paste must be read meanwhile. */
  private static void type(Process process, String keys) {
    new Thread(
            () -> {
              try {
                process.getOutputStream().write(keys.getBytes(UTF_8));
                process.getOutputStream().flush();
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            })
        .start();
  }
}

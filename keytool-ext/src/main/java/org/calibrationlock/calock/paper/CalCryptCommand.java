package org.calibrationlock.calock.paper;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.crypto.BadPaddingException;
import javax.crypto.IllegalBlockSizeException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.calcrypt.CalCrypt;
import org.calibrationlock.calcrypt.CalCryptFormatException;
import org.calibrationlock.calcrypt.CryFile;
import org.calibrationlock.calcrypt.KeyFile;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.files.Target;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.store.files.AtomicFile.Access;
import org.calibrationlock.spec.RotationKey;

/** {@code -calcrypt}: has the same arguments, files and messages as the paper's program. */
public final class CalCryptCommand {
  private final Arguments arguments;
  private final SecureRandom random = new SecureRandom();
  private final List<Path> inputs = new ArrayList<>();

  private CalCryptCommand(Arguments arguments) throws Failure {
    this.arguments = arguments;
    arguments.requireValueIfGiven(Flag.STORETYPE, "PKCS12");
  }

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    new CalCryptCommand(arguments).run();
  }

  private void run() throws IOException, GeneralSecurityException {
    List<String> operands = arguments.operands();
    if (operands.size() != 1 && operands.size() < 3) {
      throw Failure.usage(
          "-calcrypt takes LEVEL BASE TEXT... to start, or one FILE.cry to go on",
          "for example: calock -calcrypt 5 note \"Hello there\"");
    }
    Report.warn(
        "the paper's scheme gives no secrecy: anyone who sees the three .cry files can read the message");
    if (operands.size() == 1) {
      runNextStage(Arguments.toPath(operands.get(0)));
    } else {
      runFirstStage(
          Arguments.toLevel(operands.get(0)),
          operands.get(1),
          String.join(" ", operands.subList(2, operands.size())));
    }
  }

  private void runFirstStage(Level level, String base, String text)
      throws IOException, GeneralSecurityException {
    if (text.isEmpty()) {
      throw Failure.usage("the message is blank", "give some text after the base name");
    }
    RotationKey key = CalCrypt.senderKey(level, random);
    try {
      writeKeyAndPass(
          Arguments.toPath(base + "1.cry"), CalCrypt.lock(level, base, text, key, random), key);
    } catch (IllegalBlockSizeException e) {
      throw Failure.refused(
          String.valueOf(e.getMessage()),
          "change the text or raise the level; calock -lock carries any file");
    }
  }

  private void runNextStage(Path path) throws IOException, GeneralSecurityException {
    CryFile pass;
    try (InputStream input = Source.open(path)) {
      pass = CryFile.read(input);
    } catch (CalCryptFormatException e) {
      throw Failure.refused(
          path + " is " + e.getMessage(), "have the file sent again, as an attachment");
    }
    inputs.add(path);
    try {
      if (pass.nextStage() == 2) {
        RotationKey key = CalCrypt.receiverKey(pass.calibration().level(), random);
        writeKeyAndPass(path, CalCrypt.addLock(pass, key), key);
      } else if (pass.nextStage() == 3) {
        CryFile next = CalCrypt.removeLock(pass, readKey(siblingFile(path, pass, "1.key")));
        Path output = siblingFile(path, pass, "3.cry");
        writeUnlessEqual(output, next.toBytes(), Access.KEEP_OR_DEFAULT);
        Report.output(List.of("Transmit file: " + output));
      } else {
        String text = CalCrypt.open(pass, readKey(siblingFile(path, pass, "2.key"))) + "\n";
        Path output = siblingFile(path, pass, ".txt");
        writeUnlessEqual(output, text.getBytes(US_ASCII), Access.OWNER_ONLY);
        Report.output(List.of("Message file: " + output));
      }
    } catch (BadPaddingException | InvalidKeyException e) {
      throw Failure.refused(
          String.valueOf(e.getMessage()),
          "the .key file of this exchange must lie beside "
              + Report.shellWord(path, "the .cry file"));
    }
  }

  private RotationKey readKey(Path path) throws IOException {
    inputs.add(path);
    return ImportKey.readKeyFile(path);
  }

  /** Checks both names first. Writes the key before the pass, which is useless without it. */
  private void writeKeyAndPass(Path neighbour, CryFile pass, RotationKey key)
      throws IOException, InvalidKeyException {
    int number = pass.nextStage() - 1;
    Path keyPath = siblingFile(neighbour, pass, number + ".key");
    Path passPath = siblingFile(neighbour, pass, number + ".cry");
    Target keyTarget = Target.of(keyPath, arguments, inputs);
    Target passTarget = Target.of(passPath, arguments, inputs);
    keyTarget.write(KeyFile.toBytes(key), Access.OWNER_ONLY);
    passTarget.write(pass.toBytes(), Access.KEEP_OR_DEFAULT);
    Report.output(List.of("Transmit file: " + passPath + " (Key file: " + keyPath + ")"));
  }

  /** Stages 3 and 4 always give the same bytes, so running one again needs no -force. */
  private void writeUnlessEqual(Path path, byte[] bytes, Access access) throws IOException {
    if (!Files.isRegularFile(path)
        || Files.size(path) != bytes.length
        || !Arrays.equals(Files.readAllBytes(path), bytes)) {
      Target.of(path, arguments, inputs).write(bytes, access);
    }
  }

  private static Path siblingFile(Path neighbour, CryFile pass, String suffix) throws Failure {
    return neighbour.resolveSibling(Arguments.toPath(pass.fileStem() + suffix));
  }
}

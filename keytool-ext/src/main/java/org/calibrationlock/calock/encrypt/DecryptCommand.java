package org.calibrationlock.calock.encrypt;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Optional;
import javax.crypto.BadPaddingException;
import org.calibrationlock.Decryptor;
import org.calibrationlock.PassInfo;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.pass.PassInput;
import org.calibrationlock.calock.pass.StageOutput;
import org.calibrationlock.calock.peers.PeerPolicy;
import org.calibrationlock.calock.store.EntryText;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Prompt;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.store.EntryInfo;
import org.calibrationlock.internal.store.EntryKind;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.KeyPairs;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.RotationKey;

/**
 * {@code -decrypt}: opens an own message, or a message to public keys. Only the first proves who
 * wrote it, so the second needs the user's consent. Otherwise anyone could replace a file that a
 * script trusts as its own.
 */
public final class DecryptCommand {
  private final Arguments arguments;
  private final Keystore keystore;
  private final PassInput pass;

  /** The keys that the file says can open it. */
  private final List<Fingerprint> readers;

  private DecryptCommand(Arguments arguments, Keystore keystore, PassInput pass) throws Failure {
    this.arguments = arguments;
    this.keystore = keystore;
    this.pass = pass;
    readers = pass.isToPublicKeys() ? pass.receivers() : List.of(ownerOf(pass));
  }

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Keystore keystore = new Keystore(arguments);
    StageOutput output = StageOutput.ofMessage(arguments, Mode.SEALED);
    try (Source source = Source.open(arguments.path(Flag.IN))) {
      new DecryptCommand(arguments, keystore, PassInput.ofAnySuite(source)).decrypt(source, output);
    }
  }

  private void decrypt(Source source, StageOutput output)
      throws IOException, GeneralSecurityException {
    boolean mustAsk = pass.isToPublicKeys() && !arguments.has(Flag.ANYPEER);
    if (mustAsk) {
      PeerPolicy.requireTerminal(
          pass.name() + " was encrypted to public keys, so anyone could have written it",
          "add -anypeer to open it whoever wrote it; if you encrypted it for yourself, it has been replaced");
    }
    if (Files.notExists(keystore.path())) {
      throw Failure.trouble(
          "there is no keystore at " + keystore.path() + ", and " + whomItIsFor(),
          "name the store that has your key with -keystore; a new key cannot open the file");
    }
    String alias;
    Decryptor decryptor;
    try (StoreFile store = keystore.open()) {
      alias = arguments.has(Flag.ALIAS) ? namedAlias(store) : matchingAlias(store);
      decryptor = decryptorOf(store.key(alias));
    }
    if (mustAsk) {
      confirm();
    }
    output.run(sink -> decryptTo(sink, decryptor), source);
    reportDecrypted(output, alias);
    output.explainIfArchive();
  }

  /** The key has a fingerprint that the file names, so a refusal is the file's fault. */
  private void decryptTo(OutputStream sink, Decryptor decryptor) throws IOException {
    try {
      decryptor.decrypt(new SequenceInputStream(pass.latch(), pass.rest()), sink, new byte[0]);
    } catch (IOException e) {
      if (e.getCause() instanceof BadPaddingException damage) {
        throw Failure.refused(
            pass.name() + ": " + damage.getMessage(),
            "the key is the one that the file names; use another copy of the file, or have it sent again");
      }
      throw e;
    }
  }

  /** Returns the key that wrote an own message, and refuses any other pass. */
  private static Fingerprint ownerOf(PassInput pass) throws Failure {
    PassInfo info = pass.info();
    if (info.mode() != Mode.SEALED) {
      throw Failure.refused(
          pass.name()
              + " is a Textbook pass, which anyone can read or forge, and -decrypt never opens one",
          info.mode() == Mode.TEXTBOOK_SPREAD_PADDING
              ? "if you both meant to do without secrecy, " + pass.nextStep() + ", with -textbook"
              : "calock runs Textbook mode with SpreadPadding only; use the Java API");
    }
    if (!info.isOwn()) {
      throw Failure.refused(
          "%s is pass %s of an exchange, and -decrypt opens only what -encrypt wrote"
              .formatted(pass.name(), info.pass()),
          pass.nextStep());
    }
    return info.sender().orElseThrow();
  }

  private String namedAlias(StoreFile store) throws IOException, GeneralSecurityException {
    String alias = keystore.alias();
    Fingerprint named = EntryText.fingerprintOf(store, alias);
    if (!readers.contains(named)) {
      throw Failure.refused(
          whomItIsFor() + ", and <" + alias + "> is " + named,
          "leave out -alias, and calock takes whichever key in the keystore fits");
    }
    return alias;
  }

  private String matchingAlias(StoreFile store) throws IOException, GeneralSecurityException {
    Optional<String> alias =
        store.entries().stream()
            .filter(entry -> entry.kind() == EntryKind.SEEDED_KEY)
            .filter(entry -> readers.contains(entry.fingerprint().orElseThrow()))
            .map(EntryInfo::alias)
            .findFirst();
    return alias.orElseThrow(
        () ->
            Failure.refused(
                whomItIsFor() + ", and " + keystore.path() + " has no such key",
                "name the right store with -keystore; if this is the right one, the file is damaged or is for someone else"));
  }

  private String whomItIsFor() {
    return pass.name()
        + (readers.size() == 1 ? " is for the key " : " is for the keys ")
        + readers.stream().map(Fingerprint::toString).collect(joining(", "));
  }

  /** Each of the two decryptors refuses the other kind of file. Destroys the key. */
  private Decryptor decryptorOf(RotationKey key) {
    try {
      return pass.isToPublicKeys()
          ? Decryptor.fromAnyone(KeyPairs.of(key).getPrivate())
          : Decryptor.of(key);
    } finally {
      key.destroy();
    }
  }

  private void confirm() throws IOException {
    List<String> question =
        List.of(
            pass.name() + " was encrypted to your public key, so anyone could have written it.",
            "Open it, whoever wrote it? [no]: ");
    if (!Prompt.confirm(question)) {
      throw Failure.refused(
          pass.name() + " was not accepted",
          "nothing was written; for proof of who sent a file, have it sent with calock -send");
    }
  }

  private void reportDecrypted(StageOutput output, String alias) {
    Path file = output.file();
    Report.note(
        "Decrypted %s with the key <%s>.".formatted(file == null ? "the file" : file, alias),
        pass.isToPublicKeys()
            ? "It was encrypted to public keys, so anyone could have written it."
            : "Only someone who has that key could have written it.");
  }
}

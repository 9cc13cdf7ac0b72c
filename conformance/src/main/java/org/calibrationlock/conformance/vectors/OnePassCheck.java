package org.calibrationlock.conformance.vectors;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import javax.crypto.Cipher;
import org.calibrationlock.Decryptor;
import org.calibrationlock.Encryptor;
import org.calibrationlock.Receivers;
import org.calibrationlock.conformance.vectors.StageDrivers.Driver;
import org.calibrationlock.conformance.vectors.StageDrivers.Starter;
import org.calibrationlock.spec.Fingerprint;

/** Writes or reads suite 8 through each API that can, and checks the results. */
final class OnePassCheck {
  static final int SLOTS_OFFSET = 45;
  static final int FINGERPRINT_BYTES = 32;
  static final int SLOT_BYTES = FINGERPRINT_BYTES + CipherFactory.HPKE_VALUE_BYTES;
  static final int CHECK_BYTES = 32;

  private final CipherFactory ciphers;
  private final JsonFields test;
  private final byte[] input;
  private final byte[] associatedData;

  OnePassCheck(CipherFactory ciphers, JsonFields test) {
    this.ciphers = ciphers;
    this.test = test;
    this.input = test.input();
    this.associatedData = test.bytesOrNone("aad");
  }

  /** Returns the exception with which each API refused an invalid input. */
  List<Exception> run(String stage) throws Mismatch, GeneralSecurityException, IOException {
    switch (stage) {
      case "decrypt" -> {
        return decrypt();
      }
      case "encrypt" -> encrypt();
      default -> throw new IllegalArgumentException("the stage " + stage + " is unknown");
    }
    return List.of();
  }

  private List<Exception> decrypt() throws Mismatch, GeneralSecurityException {
    PrivateKey key = ciphers.privateKey(test.bytes("privateKey"));
    List<Driver> drivers =
        throughCipher(() -> ciphers.start(Cipher.DECRYPT_MODE, key, new byte[0], associatedData));
    if (ciphers.isOurProvider()) {
      Decryptor decryptor = Decryptor.fromAnyone(key);
      drivers.add(output -> output.writeBytes(decryptor.decrypt(input, associatedData)));
      drivers.add(throughStreams(decryptor::decrypt));
      drivers.add(throughFiles(decryptor::decrypt));
      drivers.add(throughFiles((source, target, data) -> seek(decryptor, source, target)));
      if (test.has("error") && test.text("error").equals("malformed")) {
        // Such a fault shows without a key.
        drivers.add(output -> Receivers.of(input));
      }
    }
    List<Exception> refusals = new ArrayList<>();
    for (Driver driver : drivers) {
      ByteArrayOutputStream output = new ByteArrayOutputStream();
      try {
        driver.run(output);
      } catch (GeneralSecurityException e) {
        StageCheck.checkRefusal(ciphers, test, e, output.size());
        refusals.add(e);
        continue;
      }
      Mismatch.require(test.isValid(), "an invalid input was accepted");
      Mismatch.requireField(test, "output", output.toByteArray());
    }
    return refusals;
  }

  private void seek(Decryptor decryptor, Path source, Path target) throws IOException {
    try (SeekableByteChannel file = Files.newByteChannel(source);
        SeekableByteChannel message = decryptor.channel(file, associatedData)) {
      Files.copy(Channels.newInputStream(message), target);
    }
  }

  private void encrypt() throws Mismatch, GeneralSecurityException, IOException {
    List<PublicKey> keys = new ArrayList<>();
    for (byte[] encoded : test.byteStrings("publicKeys")) {
      keys.add(ciphers.publicKey(encoded));
    }
    if (keys.size() == 1) {
      byte[] random = test.bytes("random");
      for (Driver driver :
          throughCipher(
              () -> ciphers.start(Cipher.ENCRYPT_MODE, keys.get(0), random, associatedData))) {
        Mismatch.requireField(test, "output", withoutRandomValues(checkByOpening(driver)));
      }
    }
    if (ciphers.isOurProvider()) {
      Encryptor encryptor = Encryptor.to(keys.toArray(PublicKey[]::new));
      checkByOpening(output -> output.writeBytes(encryptor.encrypt(input, associatedData)));
      checkByOpening(throughStreams(encryptor::encrypt));
      checkReceivers(checkByOpening(throughFiles(encryptor::encrypt)));
    }
  }

  /** Returns the pass that a driver writes, once every receiver has opened it. */
  private byte[] checkByOpening(Driver driver) throws Mismatch, GeneralSecurityException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    driver.run(output);
    byte[] pass = output.toByteArray();
    List<String> slots = new ArrayList<>();
    for (int start = SLOTS_OFFSET; start < checkOffset(pass); start += SLOT_BYTES) {
      slots.add(HexFormat.of().formatHex(pass, start, start + FINGERPRINT_BYTES));
    }
    Mismatch.require(slots.equals(test.texts("fingerprints")), "the slots are for " + slots);
    for (byte[] encoded : test.byteStrings("privateKeys")) {
      Cipher cipher =
          ciphers.start(
              Cipher.DECRYPT_MODE, ciphers.privateKey(encoded), new byte[0], associatedData);
      Mismatch.require(Arrays.equals(cipher.doFinal(pass), input), "it opens as another message");
    }
    return pass;
  }

  private void checkReceivers(byte[] pass) throws Mismatch, GeneralSecurityException, IOException {
    List<Fingerprint> expected =
        test.texts("fingerprints").stream().map(Fingerprint::parse).toList();
    int box = checkOffset(pass) + CHECK_BYTES;
    InputStream stream = new ByteArrayInputStream(pass);
    Mismatch.require(
        Receivers.of(Arrays.copyOf(pass, box)).equals(expected)
            && Receivers.read(stream).equals(expected),
        "Receivers lists other keys");
    Mismatch.require(stream.available() == pass.length - box, "Receivers did not stop at the box");
  }

  private List<Driver> throughCipher(Starter starter) {
    List<Driver> drivers = new ArrayList<>();
    drivers.add(output -> output.writeBytes(starter.start().doFinal(input)));
    drivers.add(output -> StageDrivers.inPieces(starter, input, output));
    if (ciphers.isOurProvider() && test.isValid()) {
      drivers.add(output -> StageDrivers.intoExactBuffers(starter, input, output));
    }
    return drivers;
  }

  /** A method of {@link Encryptor} or {@link Decryptor} that takes streams or files. */
  private interface Transfer<S, T> {
    void run(S source, T target, byte[] associatedData) throws IOException;
  }

  private Driver throughStreams(Transfer<InputStream, ByteArrayOutputStream> transfer) {
    return output -> {
      try {
        transfer.run(new ByteArrayInputStream(input), output, associatedData);
      } catch (IOException e) {
        throw StageDrivers.refusal(e);
      }
    };
  }

  private Driver throughFiles(Transfer<Path, Path> transfer) {
    return output -> {
      try {
        Path source = Files.createTempFile("calock-vector", null);
        Path target = Path.of(source + ".out");
        try {
          transfer.run(Files.write(source, input), target, associatedData);
          Files.copy(target, output);
        } finally {
          Files.delete(source);
          Files.deleteIfExists(target);
        }
      } catch (IOException e) {
        throw StageDrivers.refusal(e);
      }
    };
  }

  private static int checkOffset(byte[] pass) {
    return SLOTS_OFFSET + Byte.toUnsignedInt(pass[SLOTS_OFFSET - 1]) * SLOT_BYTES;
  }

  /** Returns a copy of a pass for one receiver, with its sealed key and its check set to zeros. */
  static byte[] withoutRandomValues(byte[] pass) {
    byte[] blanked = pass.clone();
    Arrays.fill(
        blanked, SLOTS_OFFSET + FINGERPRINT_BYTES, checkOffset(pass) + CHECK_BYTES, (byte) 0);
    return blanked;
  }
}

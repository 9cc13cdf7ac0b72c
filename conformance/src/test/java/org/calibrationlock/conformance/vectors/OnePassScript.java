package org.calibrationlock.conformance.vectors;

import static org.calibrationlock.conformance.vectors.Bytes.join;
import static org.calibrationlock.conformance.vectors.Bytes.seeded;
import static org.calibrationlock.conformance.vectors.Bytes.tail;
import static org.calibrationlock.conformance.vectors.SeededHpke.BASE_MODE;
import static org.calibrationlock.conformance.vectors.SeededHpke.HONEST;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.calibrationlock.internal.cipher.keys.SeededKey;
import org.calibrationlock.internal.cipher.primitives.Box;
import org.calibrationlock.internal.cipher.primitives.Sha256;
import org.calibrationlock.internal.cipher.sealed.ChunkTransform;
import org.calibrationlock.internal.cipher.stream.ParallelChunks;
import org.calibrationlock.internal.common.Secret;

/**
 * Writes suite 8 from the format, the same in every run. A case can change one field and make all
 * that depends on it again, which leaves nothing else to refuse.
 */
final class OnePassScript {
  private static final byte[] START = HexFormat.of().parseHex("89434c4b0d0a1a0a" + "010803");
  private static final byte[] NONCE = seeded(32, 80);
  private static final byte[] SALT = seeded(Box.SALT_BYTES, 82);

  static final OnePassScript USUAL = new OnePassScript(join(START, NONCE), 1, seeded(32, 81));

  /** What a writer draws from its random source to write {@link #USUAL}. */
  static final byte[] RANDOM = join(NONCE, USUAL.boxKey, SALT);

  final byte[] exchange;
  final byte[] boxKey;
  private final int passNumber;

  private OnePassScript(byte[] exchange, int passNumber, byte[] boxKey) {
    this.exchange = exchange;
    this.passNumber = passNumber;
    this.boxKey = boxKey;
  }

  /** Returns the parties in the order of their slots. */
  static List<Party> inOrder(Party... parties) {
    return Stream.of(parties)
        .sorted(Comparator.comparing(Party::fingerprint, Arrays::compareUnsigned))
        .toList();
  }

  OnePassScript withByte(int offset, int value) {
    return new OnePassScript(Bytes.set(exchange, offset, value), passNumber, boxKey);
  }

  OnePassScript withPassNumber(int other) {
    return new OnePassScript(exchange, other, boxKey);
  }

  OnePassScript withBoxKey(byte[] other) {
    return new OnePassScript(exchange, passNumber, other);
  }

  byte[] slot(Party receiver) throws GeneralSecurityException {
    return slot(receiver, HONEST);
  }

  byte[] slot(Party receiver, SeededHpke hpke) throws GeneralSecurityException {
    byte[] bound = join(exchange, receiver.fingerprint());
    return tail(
        hpke.append(bound, "slot", receiver.publicKey(), BASE_MODE, boxKey), exchange.length);
  }

  byte[] front(byte[]... slots) {
    return join(exchange, new byte[] {(byte) passNumber, (byte) slots.length}, join(slots));
  }

  /** Returns any front, followed by its check. */
  byte[] checked(byte[] front) {
    return join(front, new SeededKey(boxKey).derive("slots", Sha256.hash(front), 32).bytes());
  }

  byte[] box(byte[] message, byte[] associatedData) throws GeneralSecurityException, IOException {
    Box box = new Box(new Secret(boxKey.clone()), SALT, exchange, associatedData);
    ByteArrayOutputStream written = new ByteArrayOutputStream();
    written.writeBytes(box.head());
    ParallelChunks.run(new ByteArrayInputStream(message), written, ChunkTransform.sealing(box));
    return written.toByteArray();
  }

  /** Returns a pass of {@link Script#MESSAGE} with these slots, in the order given. */
  byte[] pass(byte[]... slots) throws GeneralSecurityException, IOException {
    return join(checked(front(slots)), box(Script.MESSAGE, new byte[0]));
  }
}

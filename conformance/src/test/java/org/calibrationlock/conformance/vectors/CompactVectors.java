package org.calibrationlock.conformance.vectors;

import static org.calibrationlock.conformance.vectors.Bytes.cut;
import static org.calibrationlock.conformance.vectors.Bytes.flip;
import static org.calibrationlock.conformance.vectors.Bytes.join;
import static org.calibrationlock.conformance.vectors.Bytes.overwrite;
import static org.calibrationlock.conformance.vectors.Bytes.seeded;
import static org.calibrationlock.conformance.vectors.Bytes.set;
import static org.calibrationlock.conformance.vectors.Bytes.tail;
import static org.calibrationlock.conformance.vectors.OneTimeVectors.NONCE;
import static org.calibrationlock.conformance.vectors.OneTimeVectors.SUITE;
import static org.calibrationlock.conformance.vectors.Recipe.ALICE;
import static org.calibrationlock.conformance.vectors.Recipe.BOB;
import static org.calibrationlock.conformance.vectors.Recipe.CAROL;
import static org.calibrationlock.conformance.vectors.Script.MESSAGE;
import static org.calibrationlock.conformance.vectors.SealedVectors.stage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.internal.cipher.keys.SeededKey;
import org.calibrationlock.internal.cipher.primitives.Box;
import org.calibrationlock.internal.cipher.sealed.ChunkTransform;
import org.calibrationlock.internal.cipher.sealed.Protocol;
import org.calibrationlock.internal.cipher.stream.ParallelChunks;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.Suite;

/** Suite 6, and keyrings. */
final class CompactVectors {
  // Where the fields start.
  private static final int FINGERPRINT = 44;
  private static final int TERMS = 76;
  private static final int SIGNS = 97;
  private static final int BOX = 98;

  private final Draft draft =
      new Draft(
          "compact",
          "Compact",
          "stage",
          "Compact own messages, of suite 6, and own messages under a keyring.");
  private final Recipe lock = stage(draft, "lockCompact", ALICE).with("random", seeded(56, 0));
  private final Recipe open = stage(draft, "openOwn", ALICE);
  private final byte[] compact = lock.run(MESSAGE);
  private final byte[] suite5 = stage(draft, "lockOwn", ALICE).at(3, 0).run(MESSAGE);

  CompactVectors() throws GeneralSecurityException {}

  Draft compact(Recorded recorded) throws GeneralSecurityException, IOException {
    recorded.addCompact(draft);
    lock.valid(Flaw.BASIC, "nine bytes", MESSAGE);
    open.add(Flaw.BASIC, "nine bytes", compact).gives(MESSAGE);
    byte[] bound =
        lock.with("aad", new byte[1]).valid(Flaw.ASSOCIATED_DATA, "one zero byte", MESSAGE);
    open.with("aad", new byte[1]).add(Flaw.ASSOCIATED_DATA, "the same", bound).gives(MESSAGE);
    open.unauthentic(Flaw.ASSOCIATED_DATA, "it is left out", bound);

    open.malformedLatches(compact);
    open.malformed(Flaw.BAD_HEADER, "level 4, and right in all else", atLevel4());
    open.malformed(Flaw.WRONG_PASS, "pass number 3", set(compact, OneTimeVectors.PASS, 3));
    stage(draft, "openOwn", BOB).unauthentic(Flaw.WRONG_KEY, "another key", compact);
    alteredLatches();
    for (int length : new int[] {0, Box.HEAD_BYTES - 1, Box.HEAD_BYTES, Box.HEAD_BYTES + 15}) {
      open.unauthentic(
          Flaw.TRUNCATED, "a box cut to " + length + " bytes", cut(compact, BOX + length));
    }
    open.unauthentic(Flaw.WRONG_COMMITMENT, "one bit of the salt", flip(compact, BOX, 1));
    open.unauthentic(
        Flaw.WRONG_COMMITMENT,
        "the box of suite 5, with the same nonce",
        join(cut(compact, BOX), tail(suite5, SealedVectors.RECEIVER)));
    open.unauthentic(
        Flaw.ALTERED_CHUNK, "the last bit of the tag", flip(compact, compact.length - 1, 1));
    open.unauthentic(Flaw.ALTERED_CHUNK, "a byte added", join(compact, new byte[1]));
    exchanges();
    keyrings();
    int zeros = 257 * Box.CHUNK_BYTES;
    lock.add(Flaw.CHUNK_COUNTER, "258 chunks", MESSAGE)
        .with("zeros", zeros)
        .gives(lock.run(cut(MESSAGE, MESSAGE.length + zeros)));
    return draft;
  }

  private void alteredLatches() {
    open.unauthentic(Flaw.ALTERED_LATCH, "one bit of the nonce", flip(compact, NONCE, 1));
    open.unauthentic(
        Flaw.ALTERED_LATCH, "the first bit of the fingerprint", flip(compact, FINGERPRINT, 0x80));
    open.unauthentic(
        Flaw.ALTERED_LATCH, "the last bit of the fingerprint", flip(compact, TERMS - 1, 1));
    open.unauthentic(Flaw.ALTERED_LATCH, "the last sign", flip(compact, SIGNS, 2));
    open.unauthentic(
        Flaw.ALTERED_LATCH,
        "another calibration",
        overwrite(
            compact,
            TERMS,
            Arrays.copyOfRange(
                SealedVectors.otherTerms(suite5), SealedVectors.TERMS, SealedVectors.SIGNS)));
  }

  /** Returns what suite 6 would be at level 4. */
  private static byte[] atLevel4() throws GeneralSecurityException, IOException {
    Header header =
        Header.withNewNonce(Suite.COMPACT, new Level(4), new FixedRandom(seeded(32, 0)));
    Protocol protocol = new Protocol(new SeededKey(ALICE));
    Box box =
        new Box(protocol.boxKey(header), new byte[Box.SALT_BYTES], header.exchange(), new byte[0]);
    ByteArrayOutputStream chunks = new ByteArrayOutputStream();
    ParallelChunks.run(new ByteArrayInputStream(MESSAGE), chunks, ChunkTransform.sealing(box));
    return join(protocol.lock(header), box.head(), chunks.toByteArray());
  }

  private void exchanges() throws GeneralSecurityException {
    Script plain = new Script(Party.ALICE.withoutSeed(), Party.BOB.withoutSeed());
    Script oneTime = new Script(Party.ALICE, Party.BOB);
    for (Script run : List.of(plain, oneTime)) {
      String with = run.sender.seed().isPresent() ? ", with a seed" : "";
      run.addLock(draft).malformed(Flaw.OWN_AND_EXCHANGE, "stage 2" + with, compact);
      run.sender
          .stage(draft, "removeLock")
          .naming(compact)
          .malformed(Flaw.OWN_AND_EXCHANGE, "stage 3" + with, compact);
      run.sender.stage(draft, "open").malformed(Flaw.OWN_AND_EXCHANGE, "stage 4" + with, compact);
    }
    open.malformed(Flaw.OWN_AND_EXCHANGE, "pass 1 of suite 7", oneTime.pass1());

    // What a receiver could write who had seen a stored message of suite 5, and wants its box key.
    byte[] start2 =
        set(
            join(cut(suite5, SealedVectors.RECEIVER), Party.BOB.publicKey()),
            OneTimeVectors.PASS,
            2);
    stage(draft, "removeLock", ALICE)
        .naming(suite5)
        .malformed(
            Flaw.OWN_AND_EXCHANGE,
            "a pass 2 of suite 5, with its true tag and a good challenge",
            plain.challenged(start2));
    open.malformed(Flaw.TRUNCATED, "a compact message with suite 5", set(compact, SUITE, 5));
  }

  private void keyrings() throws GeneralSecurityException {
    Recipe ring = ring("openOwn", CAROL, BOB, ALICE);
    ring("lockCompact", ALICE, BOB)
        .with("random", seeded(56, 0))
        .add(Flaw.KEYRING, "the current key locks", MESSAGE)
        .gives(compact);
    ring("lockOwn", ALICE, BOB)
        .at(3, 0)
        .add(Flaw.KEYRING, "the current key locks suite 5", MESSAGE)
        .gives(suite5);
    ring("openOwn", ALICE, BOB).add(Flaw.KEYRING, "the current key opens", compact).gives(MESSAGE);
    ring.add(Flaw.KEYRING, "an older key opens", compact).gives(MESSAGE);
    ring.add(Flaw.KEYRING, "an older key opens suite 5", suite5).gives(MESSAGE);
    ring("openOwn", CAROL, BOB).unauthentic(Flaw.KEYRING, "a key that is not in the ring", compact);
    ring("openOwn", CAROL, BOB).unauthentic(Flaw.KEYRING, "the same, in suite 5", suite5);
    ring.unauthentic(
        Flaw.ALTERED_LATCH,
        "one key of the ring locked it, and it names another",
        overwrite(compact, FINGERPRINT, Party.BOB.fingerprint()));
    ring.malformed(
        Flaw.OWN_AND_EXCHANGE,
        "pass 1 of an exchange, with a keyring",
        stage(draft, "lock", ALICE).at(3, 0).run(MESSAGE));
  }

  private Recipe ring(String stage, byte[] current, byte[]... older) {
    return stage(draft, stage, current)
        .with("olderKeys", Stream.of(older).map(HexFormat.of()::formatHex).toList());
  }
}

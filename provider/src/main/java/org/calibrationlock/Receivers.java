package org.calibrationlock;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import javax.crypto.BadPaddingException;
import org.calibrationlock.internal.cipher.sealed.Slots;
import org.calibrationlock.internal.cipher.wire.Buffers;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.spec.Fingerprint;

/**
 * Lists the keys that a message was encrypted to, without needing any of them. Use it to pick the
 * private key for a message from {@link Encryptor#to}. {@link PassInfo} describes the other kinds.
 *
 * <pre>{@code
 * boolean isForBob = Receivers.of(ciphertext).contains(Fingerprint.ofPublicKey(bobsPublicKey));
 * }</pre>
 *
 * <p>The list is only the writer's claim, and anyone could have been the writer.
 */
public final class Receivers {
  private Receivers() {}

  /**
   * Returns the fingerprints that a message names, in ascending order.
   *
   * @param ciphertext the message, or a prefix of it with the whole list: 77 bytes, and 1,200 more
   *     for each receiver
   * @throws BadPaddingException if it is no message to public keys, or its list is cut short or
   *     malformed
   */
  public static List<Fingerprint> of(byte[] ciphertext) throws BadPaddingException {
    return Slots.parse(layoutOf(ciphertext).copyLatch(ciphertext, 1)).receivers();
  }

  /**
   * Reads exactly the list at the start of a message, and returns its fingerprints in ascending
   * order. It leaves the stream open.
   *
   * @throws BadPaddingException if it is no message to public keys, or its list is cut short or
   *     malformed
   * @throws IOException if the stream fails
   */
  public static List<Fingerprint> read(InputStream ciphertext)
      throws IOException, BadPaddingException {
    byte[] start = Buffers.read(ciphertext, LatchLayout.SLOTS_OFFSET);
    return of(Buffers.readOn(start, ciphertext, layoutOf(start).length(1)));
  }

  private static LatchLayout layoutOf(byte[] start) throws BadPaddingException {
    Header header = Header.parse(start);
    header.require(Suite.TO_PUBLIC_KEYS, 1);
    return LatchLayout.read(header, start);
  }
}

package org.calibrationlock.conformance.vectors;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.ShortBufferException;
import org.calibrationlock.LockStreams;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;
import org.jspecify.annotations.Nullable;

/** The ways to put the input of a case through its stage. All must come to the same result. */
final class StageDrivers {
  private static final int PIECE_BYTES = 13;

  /** One such way. It leaves whatever came out, even if it throws. */
  interface Driver {
    void into(ByteArrayOutputStream output) throws GeneralSecurityException, MismatchException;
  }

  private final CipherFactory ciphers;
  private final JsonFields test;
  private final @Nullable StageSpec spec;
  private final byte[] input;

  StageDrivers(CipherFactory ciphers, @Nullable StageSpec spec, JsonFields test) {
    this.ciphers = ciphers;
    this.test = test;
    this.spec = spec;
    this.input = test.input();
  }

  List<Driver> all() {
    List<Driver> feeds = new ArrayList<>();
    feeds.add(output -> output.writeBytes(start().doFinal(input)));
    feeds.add(this::inPieces);
    if (test.has("rotations")) {
      feeds.add(this::withLockSpeltOut);
    }
    // Another provider has no streams, and may fairly ask for all the room of getOutputSize.
    if (ciphers.areOurs() && test.isValid()) {
      feeds.add(this::intoExactRoom);
    }
    if (ciphers.areOurs() && !test.has("random") && !test.has("aad")) {
      feeds.add(this::throughStreams);
      if (ciphers.isSealed()) {
        feeds.add(this::asAvailable);
      }
    }
    return feeds;
  }

  private Cipher start() throws GeneralSecurityException {
    return start(key());
  }

  /** Returns the key, after any earlier input has been given to it. */
  private SecretKey key() throws GeneralSecurityException {
    SecretKey key = test.key("key");
    if (test.has("earlier")) {
      try {
        start(key).doFinal(test.bytes("earlier"));
      } catch (BadPaddingException e) {
        // A case may show that a refused input uses nothing up.
        return key;
      }
    }
    return key;
  }

  private Cipher start(SecretKey key) throws GeneralSecurityException {
    return ciphers.start(key, spec, test.bytesOrNone("random"), test.bytesOrNone("aad"));
  }

  private void withLockSpeltOut(ByteArrayOutputStream output) throws GeneralSecurityException {
    output.writeBytes(start(RotationKey.explicit(test.rotations("rotations"))).doFinal(input));
  }

  private void inPieces(ByteArrayOutputStream output)
      throws GeneralSecurityException, MismatchException {
    Cipher cipher = start();
    int promised = cipher.getOutputSize(input.length);
    try {
      for (int offset = 0; offset < input.length; offset += PIECE_BYTES) {
        int length = Math.min(PIECE_BYTES, input.length - offset);
        byte[] room = new byte[cipher.getOutputSize(length)];
        output.write(room, 0, cipher.update(input, offset, length, room));
      }
      byte[] room = new byte[cipher.getOutputSize(0)];
      output.write(room, 0, cipher.doFinal(room, 0));
    } catch (ShortBufferException e) {
      throw new MismatchException("getOutputSize was too small for the next call");
    }
    MismatchException.require(
        output.size() <= promised, "getOutputSize was too small for the whole");
  }

  /** Gives each call just the room that the same call of a twin has filled. */
  private void intoExactRoom(ByteArrayOutputStream output)
      throws GeneralSecurityException, MismatchException {
    Cipher cipher = start();
    Cipher twin = start();
    try {
      byte[] yielded = twin.update(input);
      byte[] room = new byte[yielded == null ? 0 : yielded.length];
      output.write(room, 0, cipher.update(input, 0, input.length, room));
      room = new byte[twin.doFinal().length];
      output.write(room, 0, cipher.doFinal(room, 0));
    } catch (ShortBufferException e) {
      throw new MismatchException("a buffer that holds the output was refused as too short");
    }
  }

  void throughStreams(ByteArrayOutputStream output)
      throws GeneralSecurityException, MismatchException {
    Mode mode =
        Arrays.stream(Mode.values())
            .filter(known -> known.transformation().equals(ciphers.transformation()))
            .findAny()
            .orElseThrow();
    try {
      if (spec == null) {
        LockStreams.transfer(new ByteArrayInputStream(input), output, key());
      } else {
        LockStreams.transfer(new ByteArrayInputStream(input), output, key(), spec, mode);
      }
    } catch (IOException e) {
      throw refusal(e);
    }
  }

  /** Reads as {@code GZIPInputStream} does, which takes it for the end if nothing is available. */
  void asAvailable(ByteArrayOutputStream output)
      throws GeneralSecurityException, MismatchException {
    try (InputStream stream =
        LockStreams.input(new ByteArrayInputStream(input), key(), Objects.requireNonNull(spec))) {
      for (int ready = stream.available(); ready > 0; ready = stream.available()) {
        output.writeBytes(stream.readNBytes(ready));
      }
      long late = stream.transferTo(output);
      MismatchException.require(
          late == 0 || spec instanceof StageSpec.LockOwn, late + " bytes were never available");
    } catch (IOException e) {
      throw refusal(e);
    }
  }

  private static GeneralSecurityException refusal(IOException e) throws MismatchException {
    if (e.getCause() instanceof GeneralSecurityException refusal) {
      return refusal;
    }
    throw new MismatchException("LockStreams threw " + e);
  }
}

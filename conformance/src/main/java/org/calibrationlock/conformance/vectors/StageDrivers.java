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

/** The different API calls that can run a case's stage. All must give the same result. */
final class StageDrivers {
  private static final int PIECE_BYTES = 13;

  /** Runs the stage through one API. Any output stays in {@code output}, even if it throws. */
  interface Driver {
    void run(ByteArrayOutputStream output) throws GeneralSecurityException, Mismatch;
  }

  /** Gives a new cipher, ready for the case's input. */
  interface Starter {
    Cipher start() throws GeneralSecurityException;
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
    List<Driver> drivers = new ArrayList<>();
    drivers.add(output -> output.writeBytes(start().doFinal(input)));
    drivers.add(output -> inPieces(this::start, input, output));
    if (test.has("rotations")) {
      drivers.add(this::withExplicitKey);
    }
    // Another provider has no streams, and may demand buffers as large as getOutputSize.
    if (ciphers.isOurProvider() && test.isValid()) {
      drivers.add(output -> intoExactBuffers(this::start, input, output));
    }
    if (ciphers.isOurProvider() && !test.has("random") && !test.has("aad")) {
      drivers.add(this::throughStreams);
      if (ciphers.isSealed()) {
        drivers.add(this::byAvailableBytes);
      }
    }
    return drivers;
  }

  private Cipher start() throws GeneralSecurityException {
    return start(key());
  }

  /** Returns the key. If the case has an earlier input, the key is used on that first. */
  private SecretKey key() throws GeneralSecurityException {
    SecretKey key = test.key("key");
    if (test.has("earlier")) {
      try {
        StageSpec earlier =
            test.has("earlierStage") ? StageCheck.spec(test.text("earlierStage"), test) : spec;
        ciphers
            .start(key, earlier, test.bytesOrNone("random"), test.bytesOrNone("aad"))
            .doFinal(test.bytes("earlier"));
      } catch (BadPaddingException e) {
        // A case may show that a refused input does not use up a one-time key.
        return key;
      }
    }
    return key;
  }

  private Cipher start(SecretKey key) throws GeneralSecurityException {
    return ciphers.start(key, spec, test.bytesOrNone("random"), test.bytesOrNone("aad"));
  }

  private void withExplicitKey(ByteArrayOutputStream output) throws GeneralSecurityException {
    output.writeBytes(start(RotationKey.explicit(test.rotations("rotations"))).doFinal(input));
  }

  static void inPieces(Starter starter, byte[] input, ByteArrayOutputStream output)
      throws GeneralSecurityException, Mismatch {
    Cipher cipher = starter.start();
    int outputSize = cipher.getOutputSize(input.length);
    try {
      for (int offset = 0; offset < input.length; offset += PIECE_BYTES) {
        int length = Math.min(PIECE_BYTES, input.length - offset);
        byte[] buffer = new byte[cipher.getOutputSize(length)];
        output.write(buffer, 0, cipher.update(input, offset, length, buffer));
      }
      byte[] buffer = new byte[cipher.getOutputSize(0)];
      output.write(buffer, 0, cipher.doFinal(buffer, 0));
    } catch (ShortBufferException e) {
      throw new Mismatch("getOutputSize was too small for the next call");
    }
    Mismatch.require(output.size() <= outputSize, "getOutputSize was too small for the whole");
  }

  /** Sizes each output buffer exactly, from what the same call returns on a second cipher. */
  static void intoExactBuffers(Starter starter, byte[] input, ByteArrayOutputStream output)
      throws GeneralSecurityException, Mismatch {
    Cipher cipher = starter.start();
    Cipher twin = starter.start();
    try {
      byte[] twinOutput = twin.update(input);
      byte[] buffer = new byte[twinOutput == null ? 0 : twinOutput.length];
      output.write(buffer, 0, cipher.update(input, 0, input.length, buffer));
      buffer = new byte[twin.doFinal().length];
      output.write(buffer, 0, cipher.doFinal(buffer, 0));
    } catch (ShortBufferException e) {
      throw new Mismatch("a buffer that holds the output was refused as too short");
    }
  }

  void throughStreams(ByteArrayOutputStream output) throws GeneralSecurityException, Mismatch {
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

  /** Reads like {@code GZIPInputStream}, which treats {@code available() == 0} as the end. */
  void byAvailableBytes(ByteArrayOutputStream output) throws GeneralSecurityException, Mismatch {
    try (InputStream stream =
        LockStreams.input(new ByteArrayInputStream(input), key(), Objects.requireNonNull(spec))) {
      for (int ready = stream.available(); ready > 0; ready = stream.available()) {
        output.writeBytes(stream.readNBytes(ready));
      }
      long unannounced = stream.transferTo(output);
      Mismatch.require(
          unannounced == 0 || spec instanceof StageSpec.LockOwn,
          unannounced + " bytes were never available");
    } catch (IOException e) {
      throw refusal(e);
    }
  }

  static GeneralSecurityException refusal(IOException e) throws Mismatch {
    if (e.getCause() instanceof GeneralSecurityException refusal) {
      return refusal;
    }
    throw new Mismatch("a call on a stream or a file threw " + e);
  }
}

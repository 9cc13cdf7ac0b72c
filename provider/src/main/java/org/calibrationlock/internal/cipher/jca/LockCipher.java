package org.calibrationlock.internal.cipher.jca;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.NoSuchAlgorithmException;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.ProviderException;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.spec.AlgorithmParameterSpec;
import javax.crypto.BadPaddingException;
import javax.crypto.CipherSpi;
import javax.crypto.IllegalBlockSizeException;
import javax.crypto.NoSuchPaddingException;
import javax.crypto.ShortBufferException;
import org.calibrationlock.internal.cipher.keys.KeyMaterial;
import org.calibrationlock.internal.cipher.keys.KeyPairEncoding;
import org.calibrationlock.internal.cipher.keys.KeyringMaterial;
import org.calibrationlock.internal.cipher.keys.OneTimeSeed;
import org.calibrationlock.internal.cipher.keys.SeededKey;
import org.calibrationlock.internal.cipher.plan.Plan;
import org.calibrationlock.internal.cipher.plan.StagePlan;
import org.calibrationlock.internal.cipher.wire.Buffers;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;
import org.jspecify.annotations.Nullable;

/**
 * The {@code Cipher} service. It converts each overload's arguments to array-backed buffers that do
 * not overlap, and passes them to a {@link CipherSession}.
 */
final class LockCipher extends CipherSpi {
  private final Provider provider;
  private Mode mode = Mode.SEALED;
  private @Nullable CipherSession session;

  LockCipher(Provider provider) {
    this.provider = provider;
  }

  @Override
  protected void engineSetMode(String name) throws NoSuchAlgorithmException {
    if (name.equalsIgnoreCase("Textbook")) {
      mode = Mode.TEXTBOOK_NO_PADDING;
    } else if (!name.equalsIgnoreCase("Sealed")) {
      throw new NoSuchAlgorithmException(
          "the mode is " + name + ", and must be Sealed or Textbook");
    }
  }

  @Override
  protected void engineSetPadding(String name) throws NoSuchPaddingException {
    if (name.equalsIgnoreCase("NoPadding")) {
      return;
    }
    if (mode == Mode.SEALED) {
      throw new NoSuchPaddingException(
          "the padding is " + name + ", and Sealed mode takes NoPadding");
    }
    if (name.equalsIgnoreCase("CalCryptPadding")) {
      mode = Mode.TEXTBOOK_CALCRYPT_PADDING;
    } else if (name.equalsIgnoreCase("SpreadPadding")) {
      mode = Mode.TEXTBOOK_SPREAD_PADDING;
    } else {
      throw new NoSuchPaddingException(
          "the padding is " + name + ", and must be NoPadding, CalCryptPadding or SpreadPadding");
    }
  }

  @Override
  protected void engineInit(int opmode, @Nullable Key key, @Nullable SecureRandom random)
      throws InvalidKeyException {
    try {
      engineInit(opmode, key, (AlgorithmParameterSpec) null, random);
    } catch (InvalidAlgorithmParameterException e) {
      throw new InvalidKeyException(e.getMessage(), e);
    }
  }

  @Override
  protected void engineInit(
      int opmode,
      @Nullable Key key,
      @Nullable AlgorithmParameters parameters,
      @Nullable SecureRandom random)
      throws InvalidKeyException, InvalidAlgorithmParameterException {
    engineInit(opmode, key, parameters == null ? null : specOf(parameters), random);
  }

  /** Reads the encoded form, so that parameters from another class loader's copy work too. */
  private static StageSpec specOf(AlgorithmParameters parameters)
      throws InvalidAlgorithmParameterException {
    String refusal = "the parameters hold no StageSpec";
    if (!KeyMaterial.isAlgorithm(parameters.getAlgorithm())) {
      throw new InvalidAlgorithmParameterException(refusal);
    }
    try {
      return SpecEncoding.decode(parameters.getEncoded());
    } catch (IOException e) {
      throw new InvalidAlgorithmParameterException(refusal, e);
    }
  }

  @Override
  protected void engineInit(
      int opmode,
      @Nullable Key key,
      @Nullable AlgorithmParameterSpec parameters,
      @Nullable SecureRandom random)
      throws InvalidKeyException, InvalidAlgorithmParameterException {
    CipherSession previous = session;
    session = null;
    try {
      if (mode != Mode.SEALED && Opmodes.isKeyWrapping(opmode)) {
        throw new UnsupportedOperationException(
            "Textbook mode gives no secrecy, so it wraps no key");
      }
      SecureRandom source = random == null ? new SecureRandom() : random;
      StagePlan reusable =
          previous != null && previous.plan() instanceof StagePlan last ? last : null;
      Plan plan =
          key instanceof PublicKey || key instanceof PrivateKey
              ? Opmodes.keyPairPlan(mode, opmode, key, parameters, source)
              : new StagePlan(mode, key, Opmodes.stageFor(opmode, parameters), source, reusable);
      session = new CipherSession(plan);
    } finally {
      if (previous != null) {
        previous.wipe();
      }
    }
  }

  private CipherSession session() {
    if (session == null) {
      throw new IllegalStateException("the cipher is not initialized");
    }
    return session;
  }

  /** The cipher takes any length, but Okio's streams refuse 0 and Commons Crypto's divide by it. */
  @Override
  protected int engineGetBlockSize() {
    return 16;
  }

  @Override
  protected byte @Nullable [] engineGetIV() {
    return null;
  }

  @Override
  protected int engineGetKeySize(Key key) throws InvalidKeyException {
    if (key instanceof OneTimeSeed.HasSeed || key instanceof KeyringMaterial.HasKeyring) {
      return 8 * SeededKey.BYTES;
    }
    if (key instanceof PublicKey || key instanceof PrivateKey) {
      return 8 * KeyPairEncoding.PRIVATE_KEY_BYTES;
    }
    KeyMaterial material = KeyMaterial.of(key);
    try (Secret encoded = new Secret(material.encoded())) {
      return 8 * encoded.bytes().length;
    } finally {
      material.wipe();
    }
  }

  @Override
  protected @Nullable AlgorithmParameters engineGetParameters() {
    StageSpec spec = session == null ? null : session.plan().spec();
    if (spec == null) {
      return null;
    }
    try {
      AlgorithmParameters parameters =
          AlgorithmParameters.getInstance(RotationKey.ALGORITHM, provider);
      parameters.init(spec);
      return parameters;
    } catch (GeneralSecurityException e) {
      throw new ProviderException("the provider has lost its AlgorithmParameters", e);
    }
  }

  /** Never 0, for which Okio skips {@code doFinal}, and so would accept a message cut short. */
  @Override
  protected int engineGetOutputSize(int inputLength) {
    return (int) Math.max(1, Math.min(session().maxOutput(inputLength), Integer.MAX_VALUE));
  }

  @Override
  protected void engineUpdateAAD(byte[] data, int offset, int length) {
    engineUpdateAAD(ByteBuffer.wrap(data, offset, length));
  }

  @Override
  protected void engineUpdateAAD(ByteBuffer data) {
    session().addAssociatedData(data);
  }

  @Override
  protected byte[] engineUpdate(byte @Nullable [] input, int offset, int length) {
    ByteBuffer source = inputBuffer(input, offset, length);
    ByteBuffer result = session().allocateOutput(source, false);
    session().update(source, result);
    return toArray(result);
  }

  @Override
  protected byte[] engineDoFinal(byte @Nullable [] input, int offset, int length)
      throws IllegalBlockSizeException, BadPaddingException {
    ByteBuffer source = inputBuffer(input, offset, length);
    ByteBuffer result = session().allocateOutput(source, true);
    session().finish(source, result);
    return toArray(result);
  }

  @Override
  protected int engineUpdate(
      byte @Nullable [] input, int offset, int length, byte @Nullable [] output, int outputOffset)
      throws ShortBufferException {
    return engineUpdate(inputBuffer(input, offset, length), outputBuffer(output, outputOffset));
  }

  @Override
  protected int engineDoFinal(
      byte @Nullable [] input, int offset, int length, byte @Nullable [] output, int outputOffset)
      throws ShortBufferException, IllegalBlockSizeException, BadPaddingException {
    return engineDoFinal(inputBuffer(input, offset, length), outputBuffer(output, outputOffset));
  }

  @Override
  protected int engineUpdate(ByteBuffer input, ByteBuffer output) throws ShortBufferException {
    ByteBuffer source = copyIfOverlapping(input, output);
    session().requireRoom(source, false, output.remaining());
    int start = output.position();
    if (output.hasArray()) {
      session().update(source, output);
    } else {
      ByteBuffer result = session().allocateOutput(source, false);
      session().update(source, result);
      Buffers.drain(result.flip(), output);
    }
    input.position(input.limit());
    return output.position() - start;
  }

  @Override
  protected int engineDoFinal(ByteBuffer input, ByteBuffer output)
      throws ShortBufferException, IllegalBlockSizeException, BadPaddingException {
    ByteBuffer source = copyIfOverlapping(input, output);
    session().requireRoom(source, true, output.remaining());
    int start = output.position();
    session().finishIntoAnyBuffer(source, output);
    input.position(input.limit());
    return output.position() - start;
  }

  @Override
  protected byte[] engineWrap(@Nullable Key key)
      throws IllegalBlockSizeException, InvalidKeyException {
    byte[] encoded = KeyWrapping.encode(key);
    try {
      return engineDoFinal(encoded, 0, encoded.length);
    } catch (BadPaddingException e) {
      throw new ProviderException("locking reads no pass, and cannot refuse one", e);
    } finally {
      KeyMaterial.wipeEncoding(key, encoded);
    }
  }

  @Override
  protected Key engineUnwrap(byte @Nullable [] wrapped, @Nullable String algorithm, int type)
      throws InvalidKeyException, NoSuchAlgorithmException {
    try (Secret encoded =
        new Secret(engineDoFinal(wrapped, 0, wrapped == null ? 0 : wrapped.length))) {
      return KeyWrapping.decode(encoded.bytes(), algorithm, type);
    } catch (IllegalBlockSizeException | BadPaddingException e) {
      throw new InvalidKeyException("the wrapped key does not open: " + e.getMessage(), e);
    }
  }

  private static ByteBuffer inputBuffer(byte @Nullable [] input, int offset, int length) {
    return input == null ? ByteBuffer.allocate(0) : ByteBuffer.wrap(input, offset, length);
  }

  /** A missing output, or an offset past its end, is a buffer that is too short. */
  private static ByteBuffer outputBuffer(byte @Nullable [] output, int offset) {
    return output == null || offset > output.length
        ? ByteBuffer.allocate(0)
        : ByteBuffer.wrap(output, offset, output.length - offset);
  }

  /** Copies the input if it has no array, or shares the output's array. */
  private static ByteBuffer copyIfOverlapping(ByteBuffer input, ByteBuffer output) {
    if (input.hasArray() && !(output.hasArray() && input.array() == output.array())) {
      return input;
    }
    return ByteBuffer.allocate(input.remaining()).put(input.duplicate()).flip();
  }

  private static byte[] toArray(ByteBuffer result) {
    return result.hasRemaining() ? Buffers.written(result) : result.array();
  }
}

package org.calibrationlock.internal.cipher.jca;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.security.ProviderException;
import java.security.SecureRandom;
import java.security.spec.AlgorithmParameterSpec;
import javax.crypto.BadPaddingException;
import javax.crypto.CipherSpi;
import javax.crypto.IllegalBlockSizeException;
import javax.crypto.NoSuchPaddingException;
import javax.crypto.ShortBufferException;
import org.calibrationlock.internal.cipher.keys.KeyMaterial;
import org.calibrationlock.internal.cipher.keys.KeySet;
import org.calibrationlock.internal.cipher.keys.OneTimeSeed;
import org.calibrationlock.internal.cipher.keys.SeededKey;
import org.calibrationlock.internal.cipher.plan.StagePlan;
import org.calibrationlock.internal.cipher.wire.Buffers;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;
import org.jspecify.annotations.Nullable;

/** {@code Cipher}: brings every overload down to heap buffers that do not overlap. */
final class LockCipher extends CipherSpi {
  private final Provider provider;
  private Mode mode = Mode.SEALED;
  private @Nullable Messages messages;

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

  /** Goes by the encoding, which also serves parameters from another copy of this library. */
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
    Messages earlier = messages;
    messages = null;
    try {
      if (mode != Mode.SEALED && Operations.wraps(opmode)) {
        throw new UnsupportedOperationException(
            "Textbook mode gives no secrecy, so it wraps no key");
      }
      StagePlan plan =
          new StagePlan(
              mode,
              key,
              Operations.resolve(opmode, parameters),
              random == null ? new SecureRandom() : random,
              earlier == null ? null : earlier.plan());
      messages = new Messages(plan);
    } finally {
      if (earlier != null) {
        earlier.wipe();
      }
    }
  }

  private Messages messages() {
    if (messages == null) {
      throw new IllegalStateException("the cipher is not initialized");
    }
    return messages;
  }

  /** Any length is taken, but Okio's streams refuse 0 and Commons Crypto's divide by it. */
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
    if (key instanceof OneTimeSeed.Holder || key instanceof KeySet.Holder) {
      return 8 * SeededKey.BYTES;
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
    if (messages == null) {
      return null;
    }
    try {
      AlgorithmParameters parameters =
          AlgorithmParameters.getInstance(RotationKey.ALGORITHM, provider);
      parameters.init(messages.plan().spec());
      return parameters;
    } catch (GeneralSecurityException e) {
      throw new ProviderException("the provider has lost its AlgorithmParameters", e);
    }
  }

  /** Never 0, for which Okio skips {@code doFinal}, and so would accept a message cut short. */
  @Override
  protected int engineGetOutputSize(int inputLength) {
    return (int) Math.max(1, Math.min(messages().maxOutput(inputLength), Integer.MAX_VALUE));
  }

  @Override
  protected void engineUpdateAAD(byte[] data, int offset, int length) {
    engineUpdateAAD(ByteBuffer.wrap(data, offset, length));
  }

  @Override
  protected void engineUpdateAAD(ByteBuffer data) {
    messages().addAssociatedData(data);
  }

  @Override
  protected byte[] engineUpdate(byte @Nullable [] input, int offset, int length) {
    ByteBuffer source = wrap(input, offset, length);
    ByteBuffer result = messages().allocate(source, false);
    messages().update(source, result);
    return toArray(result);
  }

  @Override
  protected byte[] engineDoFinal(byte @Nullable [] input, int offset, int length)
      throws IllegalBlockSizeException, BadPaddingException {
    ByteBuffer source = wrap(input, offset, length);
    ByteBuffer result = messages().allocate(source, true);
    messages().finish(source, result);
    return toArray(result);
  }

  @Override
  protected int engineUpdate(
      byte @Nullable [] input, int offset, int length, byte @Nullable [] output, int outputOffset)
      throws ShortBufferException {
    return engineUpdate(wrap(input, offset, length), room(output, outputOffset));
  }

  @Override
  protected int engineDoFinal(
      byte @Nullable [] input, int offset, int length, byte @Nullable [] output, int outputOffset)
      throws ShortBufferException, IllegalBlockSizeException, BadPaddingException {
    return engineDoFinal(wrap(input, offset, length), room(output, outputOffset));
  }

  @Override
  protected int engineUpdate(ByteBuffer input, ByteBuffer output) throws ShortBufferException {
    ByteBuffer source = separate(input, output);
    messages().requireRoom(source, false, output.remaining());
    int start = output.position();
    if (output.hasArray()) {
      messages().update(source, output);
    } else {
      ByteBuffer result = messages().allocate(source, false);
      messages().update(source, result);
      Buffers.drain(result.flip(), output);
    }
    input.position(input.limit());
    return output.position() - start;
  }

  @Override
  protected int engineDoFinal(ByteBuffer input, ByteBuffer output)
      throws ShortBufferException, IllegalBlockSizeException, BadPaddingException {
    ByteBuffer source = separate(input, output);
    messages().requireRoom(source, true, output.remaining());
    int start = output.position();
    messages().finishInto(source, output);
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

  private static ByteBuffer wrap(byte @Nullable [] input, int offset, int length) {
    return input == null ? ByteBuffer.allocate(0) : ByteBuffer.wrap(input, offset, length);
  }

  /** A missing output, or an offset past its end, is a buffer that is too short. */
  private static ByteBuffer room(byte @Nullable [] output, int offset) {
    return output == null || offset > output.length
        ? ByteBuffer.allocate(0)
        : ByteBuffer.wrap(output, offset, output.length - offset);
  }

  /**
   * Returns the input in an array that writing the output cannot change, copying only if needed.
   */
  private static ByteBuffer separate(ByteBuffer input, ByteBuffer output) {
    if (input.hasArray() && !(output.hasArray() && input.array() == output.array())) {
      return input;
    }
    return ByteBuffer.allocate(input.remaining()).put(input.duplicate()).flip();
  }

  private static byte[] toArray(ByteBuffer result) {
    return result.hasRemaining() ? Buffers.written(result) : result.array();
  }
}

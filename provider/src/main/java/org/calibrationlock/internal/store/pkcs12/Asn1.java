package org.calibrationlock.internal.store.pkcs12;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1InputStream;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.DLSequence;

/**
 * Reads ASN.1 within limits. BouncyCastle builds an object for each value, so this counts the
 * values and their depth first. Use one instance for a whole file, so that the count includes ASN.1
 * nested in octet strings.
 */
final class Asn1 {
  static final int MAX_DEPTH = 24;
  static final int MAX_VALUES = 1_000_000;

  static final int SEQUENCE = 0x30;

  private static final int CONSTRUCTED = 0x20;
  private static final int LONG_TAG = 0x1f;
  private static final int INDEFINITE = 0x80;

  /** Code that takes ASN.1 values apart with BouncyCastle's classes. */
  interface Decoder<T> {
    T run() throws Pkcs12Exception;
  }

  private int valuesSeen;

  /**
   * Runs the decoder. BouncyCastle throws many kinds of unchecked exception for malformed input,
   * and each becomes "the keystore is damaged".
   */
  static <T> T orDamaged(Decoder<T> decoder) throws Pkcs12Exception {
    try {
      return decoder.run();
    } catch (RuntimeException wrongShape) {
      throw Pkcs12Exception.damaged(wrongShape);
    }
  }

  /** Runs the decoder, and returns nothing if the input is not in the form that it expects. */
  static <T> Optional<T> orEmpty(Decoder<T> decoder) {
    try {
      return Optional.of(decoder.run());
    } catch (Pkcs12Exception | RuntimeException anotherForm) {
      return Optional.empty();
    }
  }

  /** Reads the sequence that the bytes start with. As in the JDK, what follows it is ignored. */
  ASN1Sequence readSequence(byte[] bytes) throws Pkcs12Exception {
    try (ASN1InputStream input = new ASN1InputStream(bytes)) {
      checkAndSkipValue(ByteBuffer.wrap(bytes), 1);
      return ASN1Sequence.getInstance(input.readObject());
    } catch (IOException | RuntimeException e) {
      throw Pkcs12Exception.damaged(e);
    }
  }

  /**
   * Returns whether the bytes look like exactly one sequence. A wrong key hardly ever gives that.
   */
  static boolean isOneSequence(byte[] bytes) {
    if (bytes.length < 2 || bytes[0] != SEQUENCE) {
      return false;
    }
    int lengthByte = Byte.toUnsignedInt(bytes[1]);
    ByteBuffer rest = ByteBuffer.wrap(bytes).position(2);
    try {
      return lengthByte == INDEFINITE
          ? rest.getShort(bytes.length - 2) == 0
          : readLength(lengthByte, rest) == rest.remaining();
    } catch (BufferUnderflowException cutShort) {
      return false;
    }
  }

  private void checkAndSkipValue(ByteBuffer input, int depth) throws Pkcs12Exception {
    if (depth > MAX_DEPTH) {
      throw Pkcs12Exception.overLimit(MAX_DEPTH, "levels of ASN.1");
    }
    if (++valuesSeen > MAX_VALUES) {
      throw Pkcs12Exception.overLimit(MAX_VALUES, "ASN.1 values");
    }
    int tag = input.get();
    boolean moreTagBytes = (tag & LONG_TAG) == LONG_TAG;
    while (moreTagBytes) {
      moreTagBytes = input.get() < 0;
    }
    int lengthByte = Byte.toUnsignedInt(input.get());
    if (lengthByte == INDEFINITE) {
      while (input.getShort(input.position()) != 0) {
        checkAndSkipValue(input, depth + 1);
      }
      input.getShort();
      return;
    }
    int length = readLength(lengthByte, input);
    int end = input.position() + length;
    while ((tag & CONSTRUCTED) != 0 && input.position() < end) {
      checkAndSkipValue(input, depth + 1);
    }
    if (input.position() > end) {
      throw new BufferUnderflowException();
    }
    input.position(end);
  }

  private static int readLength(int lengthByte, ByteBuffer input) {
    long length = lengthByte < INDEFINITE ? lengthByte : 0;
    for (int left = lengthByte - INDEFINITE; left > 0 && length <= input.limit(); left--) {
      length = (length << 8) | Byte.toUnsignedInt(input.get());
    }
    if (length > input.remaining()) {
      throw new BufferUnderflowException();
    }
    return (int) length;
  }

  static ASN1Sequence sequenceOf(ASN1Encodable... values) {
    return new DLSequence(values);
  }

  static byte[] encodeSequence(Stream<? extends ASN1Encodable> values) {
    return encode(sequenceOf(values.toArray(ASN1Encodable[]::new)));
  }

  /**
   * Encodes with definite lengths. Unlike DER, this keeps sets in the order in which they were
   * read.
   */
  static byte[] encode(ASN1Encodable value) {
    try {
      return value.toASN1Primitive().getEncoded(ASN1Encoding.DL);
    } catch (IOException inMemory) {
      throw new UncheckedIOException(inMemory);
    }
  }
}

package org.calibrationlock.internal.store.pkcs12;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1InputStream;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.DLSequence;

/**
 * Reads ASN.1 within limits. BouncyCastle builds an object for each value, so their number and
 * depth are measured first. One reader serves one file, with all that is nested in its strings.
 */
final class Asn1 {
  static final int MAX_DEPTH = 24;
  static final int MAX_VALUES = 1_000_000;

  static final int SEQUENCE = 0x30;

  private static final int CONSTRUCTED = 0x20;
  private static final int LONG_TAG = 0x1f;
  private static final int INDEFINITE = 0x80;

  /** Takes values apart with BouncyCastle's classes. */
  interface Reading<T> {
    T run() throws Pkcs12Exception;
  }

  private int values;

  /** BouncyCastle reports a value of the wrong shape with all kinds of unchecked exceptions. */
  static <T> T checked(Reading<T> reading) throws Pkcs12Exception {
    try {
      return reading.run();
    } catch (RuntimeException wrongShape) {
      throw Pkcs12Exception.damaged(wrongShape);
    }
  }

  /** Reads the sequence that the bytes start with. As in the JDK, what follows it is ignored. */
  ASN1Sequence sequence(byte[] bytes) throws Pkcs12Exception {
    try (ASN1InputStream input = new ASN1InputStream(bytes)) {
      skipValue(ByteBuffer.wrap(bytes), 1);
      return ASN1Sequence.getInstance(input.readObject());
    } catch (IOException | RuntimeException e) {
      throw Pkcs12Exception.damaged(e);
    }
  }

  /** Returns whether the bytes are framed as one whole sequence, which noise hardly ever is. */
  static boolean isOneSequence(byte[] bytes) {
    if (bytes.length < 2 || bytes[0] != SEQUENCE) {
      return false;
    }
    int first = Byte.toUnsignedInt(bytes[1]);
    ByteBuffer rest = ByteBuffer.wrap(bytes).position(2);
    try {
      return first == INDEFINITE
          ? rest.getShort(bytes.length - 2) == 0
          : length(first, rest) == rest.remaining();
    } catch (BufferUnderflowException cutShort) {
      return false;
    }
  }

  private void skipValue(ByteBuffer input, int depth) throws Pkcs12Exception {
    if (depth > MAX_DEPTH) {
      throw Pkcs12Exception.overLimit(MAX_DEPTH, "levels of ASN.1");
    }
    if (++values > MAX_VALUES) {
      throw Pkcs12Exception.overLimit(MAX_VALUES, "ASN.1 values");
    }
    int tag = input.get();
    boolean moreTag = (tag & LONG_TAG) == LONG_TAG;
    while (moreTag) {
      moreTag = input.get() < 0;
    }
    int first = Byte.toUnsignedInt(input.get());
    if (first == INDEFINITE) {
      while (input.getShort(input.position()) != 0) {
        skipValue(input, depth + 1);
      }
      input.getShort();
      return;
    }
    int length = length(first, input);
    int end = input.position() + length;
    while ((tag & CONSTRUCTED) != 0 && input.position() < end) {
      skipValue(input, depth + 1);
    }
    if (input.position() > end) {
      throw new BufferUnderflowException();
    }
    input.position(end);
  }

  private static int length(int first, ByteBuffer input) {
    long length = first < INDEFINITE ? first : 0;
    for (int left = first - INDEFINITE; left > 0 && length <= input.limit(); left--) {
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

  /** Writes definite lengths, and keeps the order of what was read. */
  static byte[] encode(ASN1Encodable value) {
    try {
      return value.toASN1Primitive().getEncoded(ASN1Encoding.DL);
    } catch (IOException inMemory) {
      throw new UncheckedIOException(inMemory);
    }
  }
}

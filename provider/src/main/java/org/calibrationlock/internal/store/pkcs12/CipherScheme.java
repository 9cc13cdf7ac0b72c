package org.calibrationlock.internal.store.pkcs12;

import java.util.Arrays;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.CipherParameters;
import org.bouncycastle.crypto.DataLengthException;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.engines.DESEngine;
import org.bouncycastle.crypto.engines.DESedeEngine;
import org.bouncycastle.crypto.engines.RC2Engine;
import org.bouncycastle.crypto.engines.RC4Engine;
import org.bouncycastle.crypto.modes.CBCBlockCipher;
import org.bouncycastle.crypto.paddings.PaddedBufferedBlockCipher;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.internal.store.pkcs12.KeyDerivation.Method;

/** The ciphers that protect keys and sections. Our own entries use {@link #AES_256}. */
enum CipherScheme {
  AES_256("2.16.840.1.101.3.4.1.42", Method.PBKDF2, 32, 16),
  AES_192("2.16.840.1.101.3.4.1.22", Method.PBKDF2, 24, 16),
  AES_128("2.16.840.1.101.3.4.1.2", Method.PBKDF2, 16, 16),
  DES_EDE3("1.2.840.113549.3.7", Method.PBKDF2, 24, 8),
  SHA_1_RC4_128("1.2.840.113549.1.12.1.1", Method.PKCS12_KEY, 16, 0),
  SHA_1_RC4_40("1.2.840.113549.1.12.1.2", Method.PKCS12_KEY, 5, 0),
  SHA_1_DES_EDE3("1.2.840.113549.1.12.1.3", Method.PKCS12_KEY, 24, 8),
  SHA_1_DES_EDE2("1.2.840.113549.1.12.1.4", Method.PKCS12_KEY, 16, 8),
  SHA_1_RC2_128("1.2.840.113549.1.12.1.5", Method.PKCS12_KEY, 16, 8),
  SHA_1_RC2_40("1.2.840.113549.1.12.1.6", Method.PKCS12_KEY, 5, 8),
  MD5_DES("1.2.840.113549.1.5.3", Method.PBKDF1, 8, 8);

  private final String id;
  final Method method;
  final int keyBytes;
  final int ivBytes;

  CipherScheme(String id, Method method, int keyBytes, int ivBytes) {
    this.id = id;
    this.method = method;
    this.keyBytes = keyBytes;
    this.ivBytes = ivBytes;
  }

  /**
   * Finds a cipher inside PBES2, or else an older scheme, whose identifier also fixes the
   * derivation.
   */
  static CipherScheme withId(ASN1ObjectIdentifier id, boolean inPbes2) throws Pkcs12Exception {
    for (CipherScheme scheme : values()) {
      if (id.getId().equals(scheme.id) && inPbes2 == (scheme.method == Method.PBKDF2)) {
        return scheme;
      }
    }
    throw Pkcs12Exception.unsupported(id);
  }

  ASN1ObjectIdentifier id() {
    return new ASN1ObjectIdentifier(id);
  }

  byte[] process(boolean encrypt, CipherParameters key, byte[] input)
      throws InvalidCipherTextException {
    return switch (this) {
      case AES_256, AES_192, AES_128 -> cbc(AESEngine.newInstance(), encrypt, key, input);
      case DES_EDE3, SHA_1_DES_EDE3, SHA_1_DES_EDE2 -> cbc(new DESedeEngine(), encrypt, key, input);
      case SHA_1_RC2_128, SHA_1_RC2_40 -> cbc(new RC2Engine(), encrypt, key, input);
      case MD5_DES -> cbc(new DESEngine(), encrypt, key, input);
      case SHA_1_RC4_128, SHA_1_RC4_40 -> rc4(key, input);
    };
  }

  private static byte[] cbc(BlockCipher engine, boolean encrypt, CipherParameters key, byte[] input)
      throws InvalidCipherTextException {
    var cipher = new PaddedBufferedBlockCipher(CBCBlockCipher.newInstance(engine));
    cipher.init(encrypt, key);
    try (Secret output = new Secret(new byte[cipher.getOutputSize(input.length)])) {
      int length = cipher.processBytes(input, 0, input.length, output.bytes(), 0);
      length += cipher.doFinal(output.bytes(), length);
      return Arrays.copyOf(output.bytes(), length);
    } catch (DataLengthException e) {
      throw new InvalidCipherTextException("not whole blocks", e);
    }
  }

  private static byte[] rc4(CipherParameters key, byte[] input) {
    RC4Engine cipher = new RC4Engine();
    cipher.init(false, key);
    byte[] output = new byte[input.length];
    cipher.processBytes(input, 0, input.length, output, 0);
    return output;
  }
}

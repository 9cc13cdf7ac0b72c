package org.calibrationlock.internal.store.pkcs12;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.bouncycastle.crypto.CipherParameters;
import org.bouncycastle.crypto.PBEParametersGenerator;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.ParametersWithIV;
import org.calibrationlock.internal.common.Secret;

/**
 * A password, with a cache of the keys derived from it. It is not thread-safe, and cannot be used
 * once it is closed.
 */
public final class Password implements AutoCloseable {
  private static final int DEFAULT_ITERATIONS = 600_000;

  private final Secret utf8;
  private final Secret utf16;
  private final int minIterations;
  private final int maxIterations;
  private final boolean empty;
  private final Map<KeyDerivation, CipherParameters> keys = new ConcurrentHashMap<>();
  private boolean closed;

  /** Copies the characters. */
  public Password(char[] characters) {
    this(characters, DEFAULT_ITERATIONS, KeyDerivation.MAX_ITERATIONS);
  }

  /** For tests and fuzzers, which need low iteration counts to be quick. */
  Password(char[] characters, int minIterations, int maxIterations) {
    this.minIterations = minIterations;
    this.maxIterations = maxIterations;
    empty = characters.length == 0;
    utf8 = new Secret(PBEParametersGenerator.PKCS5PasswordToUTF8Bytes(characters));
    utf16 =
        new Secret(empty ? new byte[2] : PBEParametersGenerator.PKCS12PasswordToBytes(characters));
  }

  /** Returns the derivations to try. Tools disagree on how to spell an empty password in UTF-16. */
  List<KeyDerivation> spellings(KeyDerivation stated) {
    return empty && stated.takesUtf16()
        ? List.of(stated, stated.withEmptyAsNoBytes())
        : List.of(stated);
  }

  /** Returns the lowest iteration count for our own entries, and for a new store's MAC. */
  int minIterations() {
    return minIterations;
  }

  CipherParameters key(KeyDerivation derivation) throws Pkcs12Exception {
    deriveKeys(List.of(derivation));
    return Objects.requireNonNull(keys.get(derivation));
  }

  /** Derives the keys that are not yet in the cache, in parallel. */
  void deriveKeys(Collection<KeyDerivation> derivations) throws Pkcs12Exception {
    if (closed) {
      throw new IllegalStateException("the password has been wiped");
    }
    Set<KeyDerivation> missing = new LinkedHashSet<>();
    for (KeyDerivation derivation : derivations) {
      if (derivation.iterations() > maxIterations) {
        throw Pkcs12Exception.overLimit(maxIterations, "iterations");
      }
      if (!keys.containsKey(derivation)) {
        missing.add(derivation);
      }
    }
    Parallel.forEach(missing, each -> keys.put(each, each.derive(bytesFor(each))));
  }

  private byte[] bytesFor(KeyDerivation derivation) {
    boolean noBytes = empty && derivation.emptyAsNoBytes();
    return (derivation.takesUtf16() && !noBytes ? utf16 : utf8).bytes();
  }

  int derivedKeyCount() {
    return keys.size();
  }

  /** Overwrites the password and its keys. */
  @Override
  public void close() {
    closed = true;
    utf8.close();
    utf16.close();
    for (CipherParameters derived : keys.values()) {
      CipherParameters key = derived instanceof ParametersWithIV iv ? iv.getParameters() : derived;
      Arrays.fill(((KeyParameter) key).getKey(), (byte) 0);
    }
    keys.clear();
  }
}

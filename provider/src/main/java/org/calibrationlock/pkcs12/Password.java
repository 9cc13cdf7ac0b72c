package org.calibrationlock.pkcs12;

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
import org.calibrationlock.crypto.Secret;
import org.jspecify.annotations.Nullable;

/**
 * A password, with every key that has been derived from it, so that none is paid for twice. One
 * thread at a time may use it. Once it is closed, it refuses every use.
 */
public final class Password implements AutoCloseable {
  private static final int ITERATIONS = 600_000;

  private final Secret utf8;
  private final Secret utf16;
  private final int iterations;
  private final int maxIterations;
  private final @Nullable Password otherSpelling;
  private final Map<Derivation, CipherParameters> keys = new ConcurrentHashMap<>();
  private boolean closed;

  /** Copies the characters. */
  public Password(char[] characters) {
    this(characters, ITERATIONS, Derivation.MAX_ITERATIONS);
  }

  /** Sets the fewest iterations to write and the most to read, which a fuzzer needs to be few. */
  Password(char[] characters, int iterations, int maxIterations) {
    this(characters, iterations, maxIterations, characters.length == 0);
  }

  private Password(char[] characters, int iterations, int maxIterations, boolean loneZero) {
    this.iterations = iterations;
    this.maxIterations = maxIterations;
    utf8 = new Secret(PBEParametersGenerator.PKCS5PasswordToUTF8Bytes(characters));
    utf16 =
        new Secret(
            loneZero ? new byte[2] : PBEParametersGenerator.PKCS12PasswordToBytes(characters));
    otherSpelling = loneZero ? new Password(characters, iterations, maxIterations, false) : null;
  }

  /** Tools disagree on whether an empty password in UTF-16 has its closing zero. */
  List<Password> spellings() {
    return otherSpelling == null ? List.of(this) : List.of(this, otherSpelling);
  }

  /** Returns the fewest iterations with which anything new is protected. */
  int iterations() {
    return iterations;
  }

  CipherParameters key(Derivation derivation) throws Pkcs12Exception {
    prepare(List.of(derivation));
    return Objects.requireNonNull(keys.get(derivation));
  }

  /** Derives the keys that are still missing, side by side. */
  void prepare(Collection<Derivation> derivations) throws Pkcs12Exception {
    if (closed) {
      throw new IllegalStateException("the password has been wiped");
    }
    Set<Derivation> missing = new LinkedHashSet<>();
    for (Derivation derivation : derivations) {
      if (derivation.iterations() > maxIterations) {
        throw Pkcs12Exception.overLimit(maxIterations, "iterations");
      }
      if (!keys.containsKey(derivation)) {
        missing.add(derivation);
      }
    }
    SideBySide.forEach(
        missing, each -> keys.put(each, each.run((each.takesUtf16() ? utf16 : utf8).bytes())));
  }

  /** Returns how many keys have been derived. */
  int derivations() {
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
    if (otherSpelling != null) {
      otherSpelling.close();
    }
  }
}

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
 * A password, with every key that has been derived from it, so that none is paid for twice. One
 * thread at a time may use it. Once it is closed, it refuses every use.
 */
public final class Password implements AutoCloseable {
  private static final int ITERATIONS = 600_000;

  private final Secret utf8;
  private final Secret utf16;
  private final int iterations;
  private final int maxIterations;
  private final boolean empty;
  private final Map<Derivation, CipherParameters> keys = new ConcurrentHashMap<>();
  private boolean closed;

  /** Copies the characters. */
  public Password(char[] characters) {
    this(characters, ITERATIONS, Derivation.MAX_ITERATIONS);
  }

  /** Sets the fewest iterations to write and the most to read, which a fuzzer needs to be few. */
  Password(char[] characters, int iterations, int maxIterations) {
    this.iterations = iterations;
    this.maxIterations = maxIterations;
    empty = characters.length == 0;
    utf8 = new Secret(PBEParametersGenerator.PKCS5PasswordToUTF8Bytes(characters));
    utf16 =
        new Secret(empty ? new byte[2] : PBEParametersGenerator.PKCS12PasswordToBytes(characters));
  }

  /** Returns the derivations to try. Tools disagree on how to spell an empty password in UTF-16. */
  List<Derivation> spellings(Derivation stated) {
    return empty && stated.takesUtf16()
        ? List.of(stated, stated.withEmptyAsNoBytes())
        : List.of(stated);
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
    SideBySide.forEach(missing, each -> keys.put(each, each.run(bytesFor(each))));
  }

  private byte[] bytesFor(Derivation derivation) {
    boolean noBytes = empty && derivation.emptyAsNoBytes();
    return (derivation.takesUtf16() && !noBytes ? utf16 : utf8).bytes();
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
  }
}

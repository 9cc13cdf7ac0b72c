package org.calibrationlock.internal.store.pkcs12;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.pkcs.Pfx;
import org.calibrationlock.internal.common.Secret;

/**
 * Feeds the PKCS12 reader, from its package so that a password can be cheap. No fuzzer gets past a
 * MAC, so input that starts with a zero is taken as the sections of a store, and given a right one.
 */
public final class StoreBytes {
  private static final char[] PASSWORD = "fuzz".toCharArray();
  private static final int MAX_ITERATIONS = 20;

  private StoreBytes() {}

  /** Returns a store with sections in the clear and encrypted, in both forms of input. */
  public static List<byte[]> seeds() throws Pkcs12Exception {
    try (Password password = password()) {
      Pkcs12Contents plain =
          Pkcs12Contents.read(
              Pkcs12.empty(password).withSecret("a", secret()).withSecret("b", secret()).toBytes(),
              password);
      Section encrypted =
          Section.encrypted(
              List.of(plain.bags().get(0).withName("c")),
              EncryptionParameters.aes256(KeyDerivation.forAes256(2)),
              password);
      byte[] file =
          new Pkcs12Contents(List.of(encrypted, plain.sections().get(0)), plain.mac())
              .toBytes(password);
      byte[] sections = Section.unwrapData(Pfx.getInstance(file).getAuthSafe());
      byte[] marked = new byte[1 + sections.length];
      System.arraycopy(sections, 0, marked, 1, sections.length);
      return List.of(file, marked);
    }
  }

  /** Returns whether the input is a store. One that is must keep its entries through each edit. */
  public static boolean accepts(byte[] input) {
    try (Password password = password()) {
      Pkcs12 store = Pkcs12.read(asFile(input, password), password);
      Pkcs12 added = Pkcs12.read(store.withSecret("added", secret()).toBytes(), password);
      store.deriveKeysOfSecrets(0);
      for (String alias : store.aliases()) {
        if (!alias.equals("added")
            && !(added.contains(alias) && value(added, alias).equals(value(store, alias)))) {
          throw new AssertionError("broken: a save keeps every other entry");
        }
        store.created(alias);
        store.withoutEntry(alias).toBytes();
        store.withAliasChanged(alias, "renamed").toBytes();
      }
      store.withPassword(password).toBytes();
      return true;
    } catch (Pkcs12Exception refused) {
      return false;
    }
  }

  private static byte[] asFile(byte[] input, Password password) throws Pkcs12Exception {
    if (input.length == 0 || input[0] != 0) {
      return input;
    }
    byte[] sections = Arrays.copyOfRange(input, 1, input.length);
    return Asn1.encode(
        Asn1.sequenceOf(
            new ASN1Integer(3),
            Section.wrapData(sections),
            MacParameters.create(1).compute(sections, password)));
  }

  private static Optional<String> value(Pkcs12 store, String alias) {
    try {
      return store.secret(alias).map(secret -> Arrays.toString(secret.value().bytes()));
    } catch (Pkcs12Exception doesNotOpen) {
      return Optional.empty();
    }
  }

  private static Password password() {
    return new Password(PASSWORD, 1, MAX_ITERATIONS);
  }

  private static StoredSecret secret() {
    return new StoredSecret("1.2.3", new Secret(new byte[32]));
  }
}

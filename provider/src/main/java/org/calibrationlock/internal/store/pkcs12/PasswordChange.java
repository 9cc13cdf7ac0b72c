package org.calibrationlock.internal.store.pkcs12;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.calibrationlock.internal.common.Secret;

/**
 * Encrypts a store's contents again, under another password or the same one. Our own entries gain
 * full strength. Everything else keeps its algorithms and its iteration count, because the tool
 * that wrote it may accept no others: .NET, for one, refuses more than 300,000 iterations.
 */
final class PasswordChange {
  private final Contents contents;
  private final Password oldPassword;
  private final Password newPassword;
  private final Derivation ownDerivation;

  /** Takes the derivation with which our own entries are to be encrypted. */
  PasswordChange(
      Contents contents, Password oldPassword, Password newPassword, Derivation ownDerivation) {
    this.contents = contents;
    this.oldPassword = oldPassword;
    this.newPassword = newPassword;
    this.ownDerivation = ownDerivation;
  }

  /** Encrypts every key, secret and encrypted section again, or fails if one does not decrypt. */
  Contents applyToAll() throws Pkcs12Exception {
    oldPassword.prepare(contents.derivations());
    Integrity strongMac = contents.integrity().renewed(newPassword.iterations());
    if (contents.bags().stream().allMatch(Bag::isSecret)) {
      newPassword.prepare(List.of(ownDerivation, strongMac.derivation()));
    }
    boolean sharedWithOtherTools = false;
    List<Section> sections = new ArrayList<>();
    for (Section section : contents.sections()) {
      List<Bag> bags = new ArrayList<>();
      for (Bag bag : section.bags()) {
        Optional<Bag> own = ifOwn(bag);
        sharedWithOtherTools |= own.isEmpty();
        bags.add(own.isPresent() ? own.get() : applyToForeign(bag));
      }
      sections.add(section.withBags(bags, oldPassword, newPassword));
    }
    return new Contents(
        List.copyOf(sections),
        sharedWithOtherTools ? contents.integrity().withNewSalt() : strongMac);
  }

  /** Returns the bag at full strength under the new password, if it is one of our own entries. */
  Optional<Bag> ifOwn(Bag bag) throws Pkcs12Exception {
    Optional<Ciphertext> ciphertext = bag.ciphertext();
    if (!bag.isSecret() || ciphertext.isEmpty()) {
      return Optional.empty();
    }
    return ciphertext
        .get()
        .decrypt(
            oldPassword,
            bag.description(),
            (plaintext, used) -> {
              try (StoredSecret secret = StoredSecret.decode(plaintext)) {
                return secret.isOwn()
                    ? Optional.of(encrypt(bag, plaintext, Encryption.aes256(ownDerivation)))
                    : Optional.empty();
              }
            });
  }

  private Bag applyToForeign(Bag bag) throws Pkcs12Exception {
    if (bag.hidesCiphertext()) {
      throw Pkcs12Exception.refused(
          bag.description() + " is in a form that cannot be put under another password here");
    }
    if (bag.isPlainKey()) {
      // It has no count of its own, so it takes the MAC's, which its tool is known to accept.
      int iterations = contents.integrity().derivation().iterations();
      try (Secret key = new Secret(Asn1.encode(bag.value()))) {
        return encrypt(bag, key.bytes(), Encryption.aes256(Derivation.forAes256(iterations)));
      }
    }
    Optional<Ciphertext> ciphertext = bag.ciphertext();
    if (ciphertext.isEmpty()) {
      return bag;
    }
    return ciphertext
        .get()
        .decrypt(
            oldPassword,
            bag.description(),
            (plaintext, used) -> {
              // Parsed first, so that noise from a wrong password never takes the place of a key.
              StoredSecret.decode(plaintext).close();
              return encrypt(bag, plaintext, used.withNewSalt());
            });
  }

  private Bag encrypt(Bag bag, byte[] plaintext, Encryption encryption) throws Pkcs12Exception {
    return bag.holding(encryption.encrypt(plaintext, newPassword));
  }
}

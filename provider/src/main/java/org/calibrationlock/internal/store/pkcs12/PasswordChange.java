package org.calibrationlock.internal.store.pkcs12;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.calibrationlock.internal.common.Secret;

/**
 * Encrypts a store's contents again, under another password or the same one. Our own entries gain
 * full strength. Everything else keeps its algorithms and its iteration count, because the tool
 * that wrote it may accept no others: .NET, for one, refuses more than 300,000 iterations.
 *
 * @param ownDerivation the key derivation that our own entries get
 */
record PasswordChange(Password oldPassword, Password newPassword, KeyDerivation ownDerivation) {
  /** Encrypts every key, secret and encrypted section again, or fails if one does not decrypt. */
  Pkcs12Contents applyToAll(Pkcs12Contents contents) throws Pkcs12Exception {
    oldPassword.deriveKeys(contents.derivations());
    MacParameters strongMac = contents.mac().strengthened(newPassword.minIterations());
    if (contents.bags().stream().allMatch(Bag::isSecret)) {
      // Both keys will most likely be needed, and are quicker to derive in parallel.
      newPassword.deriveKeys(List.of(ownDerivation, strongMac.derivation()));
    }
    boolean allOurs = true;
    List<Section> sections = new ArrayList<>();
    for (Section section : contents.sections()) {
      List<Bag> bags = new ArrayList<>();
      for (Bag bag : section.bags()) {
        Bag changed = applyTo(bag, contents.mac());
        allOurs &= changed.derivation().equals(Optional.of(ownDerivation));
        bags.add(changed);
      }
      sections.add(section.withBags(bags, oldPassword, newPassword));
    }
    return new Pkcs12Contents(sections, allOurs ? strongMac : contents.mac().withNewSalt());
  }

  /** Encrypts one of our own entries again. Any other bag is returned as it is. */
  Bag applyIfOurs(Bag bag) {
    try {
      return reencrypt(bag, false);
    } catch (Pkcs12Exception hasItsOwnPassword) {
      return bag;
    }
  }

  private Bag applyTo(Bag bag, MacParameters mac) throws Pkcs12Exception {
    if (bag.mayHideCiphertext()) {
      throw Pkcs12Exception.refused(
          bag.description() + " is in a form that cannot be put under another password here");
    }
    if (bag.isPlainKey()) {
      // It has no count of its own, so it takes the MAC's, which its tool is known to accept.
      KeyDerivation derivation = KeyDerivation.forAes256(mac.derivation().iterations());
      try (Secret key = new Secret(Asn1.encode(bag.value()))) {
        return encrypt(bag, key.bytes(), EncryptionParameters.aes256(derivation));
      }
    }
    return reencrypt(bag, true);
  }

  private Bag reencrypt(Bag bag, boolean otherToolsToo) throws Pkcs12Exception {
    Ciphertext.PlaintextReader<Bag> encryptAgain =
        (plaintext, used) -> {
          // Parsing also keeps noise from a wrong password from taking the place of a key.
          try (StoredSecret parsed = StoredSecret.decode(plaintext)) {
            if (bag.isSecret() && parsed.isOurs()) {
              return encrypt(bag, plaintext, EncryptionParameters.aes256(ownDerivation));
            }
            return otherToolsToo ? encrypt(bag, plaintext, used.withNewSalt()) : bag;
          }
        };
    return bag.decrypt(oldPassword, encryptAgain).orElse(bag);
  }

  private Bag encrypt(Bag bag, byte[] plaintext, EncryptionParameters parameters)
      throws Pkcs12Exception {
    return bag.withCiphertext(parameters.encrypt(plaintext, newPassword));
  }
}

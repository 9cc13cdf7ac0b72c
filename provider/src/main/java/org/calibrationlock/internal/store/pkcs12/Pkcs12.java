package org.calibrationlock.internal.store.pkcs12;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.calibrationlock.internal.common.Secret;

/**
 * A PKCS12 keystore in memory, whose MAC has been checked. It is immutable: an edit returns a new
 * store, in which the bags that the edit does not concern are unchanged. An alias passed to a
 * method must exist, unless the method says otherwise.
 */
public final class Pkcs12 {
  /** The largest file that is read or written. */
  public static final int MAX_BYTES = 16 << 20;

  /** Returns the replacement for a bag, or nothing to remove it. */
  private interface BagEdit {
    Optional<Bag> apply(Bag bag) throws Pkcs12Exception;
  }

  private final Pkcs12Contents contents;
  private final Aliases aliases;
  private final Password password;

  private Pkcs12(Pkcs12Contents contents, Password password) {
    this.contents = contents;
    this.aliases = new Aliases(contents.bags());
    this.password = password;
  }

  /** Returns a store with no entries. It borrows the password, which the caller closes. */
  public static Pkcs12 empty(Password password) {
    return new Pkcs12(
        new Pkcs12Contents(List.of(), MacParameters.create(password.minIterations())), password);
  }

  /** Reads a file. The store borrows the password, which the caller closes. */
  public static Pkcs12 read(byte[] file, Password password) throws Pkcs12Exception {
    if (file.length > MAX_BYTES) {
      throw Pkcs12Exception.overLimit(MAX_BYTES >> 20, "MiB");
    }
    if (file.length == 0 || file[0] != Asn1.SEQUENCE) {
      throw Pkcs12Exception.refused(
          file.length == 0 ? "the keystore is an empty file" : "the keystore is not a PKCS12 file");
    }
    return Asn1.orDamaged(() -> new Pkcs12(Pkcs12Contents.read(file, password), password));
  }

  /** Encodes the store. The result is parsed again, so no file is saved that could not be read. */
  public byte[] toBytes() throws Pkcs12Exception {
    byte[] file = contents.toBytes(password);
    try {
      read(file, password);
    } catch (Pkcs12Exception e) {
      throw Pkcs12Exception.refused("the change is not saved, because then " + e.getMessage());
    }
    return file;
  }

  /** Returns the aliases, in lower case and in order. */
  public List<String> aliases() {
    return aliases.sorted();
  }

  /** Returns whether an entry has the alias, in any letter case. */
  public boolean contains(String alias) {
    return aliases.contains(alias);
  }

  /** Returns when an entry was stored, if the entry records that. */
  public Optional<Instant> created(String alias) {
    return aliases.get(alias).created();
  }

  /** Decrypts a secret entry in the JDK's format. Returns nothing for any other entry. */
  public Optional<StoredSecret> secret(String alias) throws Pkcs12Exception {
    Bag bag = aliases.get(alias);
    return bag.isSecret()
        ? bag.decrypt(password, (plaintext, used) -> StoredSecret.decode(plaintext))
        : Optional.empty();
  }

  /**
   * Returns the aliases of the secrets whose ciphertext has at least this many bytes, and derives
   * their keys in parallel, because the caller is about to decrypt each.
   */
  public List<String> deriveKeysOfSecrets(int minBytes) throws Pkcs12Exception {
    List<String> found = new ArrayList<>();
    List<KeyDerivation> derivations = new ArrayList<>();
    for (String alias : aliases()) {
      Bag bag = aliases.get(alias);
      int length = bag.ciphertext().map(each -> each.content().getOctets().length).orElse(-1);
      if (bag.isSecret() && length >= minBytes) {
        found.add(alias);
        bag.derivation().ifPresent(derivations::add);
      }
    }
    password.deriveKeys(derivations);
    return found;
  }

  /** Adds a secret entry under an alias that is free, or in place of the entry that has it. */
  public Pkcs12 withSecret(String alias, StoredSecret secret) throws Pkcs12Exception {
    KeyDerivation derivation = contents.sharedDerivation(password.minIterations());
    password.deriveKeys(List.of(derivation, contents.mac().derivation()));
    Bag added;
    try (Secret plaintext = secret.encode()) {
      Ciphertext ciphertext =
          EncryptionParameters.aes256(derivation).encrypt(plaintext.bytes(), password);
      added = Bag.ofSecret(Aliases.fold(alias), ciphertext, Instant.now());
    }
    List<Section> sections =
        new ArrayList<>((contains(alias) ? withoutEntry(alias) : this).contents.sections());
    // The new bag joins the last section if that is in the clear, and otherwise starts a new one.
    List<Bag> bags = new ArrayList<>();
    if (!sections.isEmpty() && sections.get(sections.size() - 1).ciphertext().isEmpty()) {
      bags.addAll(sections.remove(sections.size() - 1).bags());
    }
    bags.add(added);
    sections.add(Section.plain(bags));
    return new Pkcs12(new Pkcs12Contents(sections, contents.mac()), password);
  }

  /**
   * Removes an entry, and the certificates of its chain. One that another entry's chain needs
   * stays, but no longer has a name or counts as trusted.
   */
  public Pkcs12 withoutEntry(String alias) throws Pkcs12Exception {
    Set<Bag> entry = aliases.allWith(alias);
    Certificates certificates = new Certificates(contents.bags(), entry);
    Set<Bag> chain = certificates.chain();
    Set<Bag> needed = certificates.neededByOthers(chain);
    Set<Bag> own = certificates.own();
    return withEachBag(
        bag -> {
          if (needed.contains(bag)) {
            boolean namesTheEntry = entry.contains(bag) || own.contains(bag);
            return Optional.of(
                namesTheEntry ? bag.withoutEntryAttributes(certificates.isOfAnotherKey(bag)) : bag);
          }
          return entry.contains(bag) || chain.contains(bag)
              ? Optional.empty()
              : Optional.of(aliases.keepingItsAlias(bag, entry));
        });
  }

  /** Gives an entry an alias that is free. One of our own entries also gains full strength. */
  public Pkcs12 withAliasChanged(String alias, String newAlias) throws Pkcs12Exception {
    Set<Bag> entry = aliases.allWith(alias);
    Set<Bag> certificates = new Certificates(contents.bags(), entry).own();
    PasswordChange strengthen =
        new PasswordChange(password, password, contents.sharedDerivation(password.minIterations()));
    return withEachBag(
        bag ->
            Optional.of(
                entry.contains(bag) || certificates.contains(bag)
                    ? strengthen.applyIfOurs(bag).withName(Aliases.fold(newAlias))
                    : aliases.keepingItsAlias(bag, entry)));
  }

  /** Encrypts the whole store under another password, or fails if a part does not decrypt. */
  public Pkcs12 withPassword(Password newPassword) throws Pkcs12Exception {
    KeyDerivation derivation =
        KeyDerivation.forAes256(contents.highestIterations(newPassword.minIterations()));
    return new Pkcs12(
        new PasswordChange(password, newPassword, derivation).applyToAll(contents), newPassword);
  }

  private Pkcs12 withEachBag(BagEdit edit) throws Pkcs12Exception {
    List<Section> sections = new ArrayList<>();
    for (Section section : contents.sections()) {
      List<Bag> bags = new ArrayList<>();
      for (Bag bag : section.bags()) {
        edit.apply(bag).ifPresent(bags::add);
      }
      if (bags.equals(section.bags())) {
        sections.add(section);
      } else if (!bags.isEmpty()) {
        sections.add(section.withBags(bags, password, password));
      }
    }
    return new Pkcs12(new Pkcs12Contents(sections, contents.mac()), password);
  }
}

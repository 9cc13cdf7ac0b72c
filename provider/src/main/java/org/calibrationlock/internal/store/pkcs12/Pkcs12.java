package org.calibrationlock.internal.store.pkcs12;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.calibrationlock.internal.common.Secret;

/**
 * A store in memory, whose MAC has been checked. It is immutable: an edit returns another store, in
 * which every other bag is as it was. A method that takes an alias needs it to exist, unless it
 * says otherwise.
 */
public final class Pkcs12 {
  /** The most that a file may hold. */
  public static final int MAX_BYTES = 16 << 20;

  /** Gives what takes a bag's place, if anything does. */
  private interface Edit {
    Optional<Bag> apply(Bag bag) throws Pkcs12Exception;
  }

  private final Contents contents;
  private final Aliases aliases;
  private final Password password;

  private Pkcs12(Contents contents, Password password) {
    this.contents = contents;
    this.aliases = new Aliases(contents.bags());
    this.password = password;
  }

  /** Returns a store with no entries. It borrows the password, which the caller closes. */
  public static Pkcs12 empty(Password password) {
    return new Pkcs12(new Contents(List.of(), Integrity.create(password.iterations())), password);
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
    return Asn1.checked(() -> new Pkcs12(Contents.read(file, password), password));
  }

  /** Returns the file. It has been read back, so it is within every limit. */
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

  /** Returns when an entry was stored, if it says. */
  public Optional<Instant> created(String alias) {
    return aliases.get(alias).created();
  }

  /** Decrypts a secret entry of the JDK's kind. Any other entry gives nothing. */
  public Optional<StoredSecret> secret(String alias) throws Pkcs12Exception {
    Bag bag = aliases.get(alias);
    Optional<Ciphertext> ciphertext = bag.ciphertext();
    return bag.isSecret() && ciphertext.isPresent()
        ? Optional.of(
            ciphertext
                .get()
                .decrypt(
                    password,
                    bag.description(),
                    (plaintext, used) -> StoredSecret.decode(plaintext)))
        : Optional.empty();
  }

  /**
   * Returns the aliases of the secrets that may have at least this many bytes. The caller will open
   * each, so their keys are derived now, side by side.
   */
  public List<String> prepareSecrets(int minBytes) throws Pkcs12Exception {
    List<String> found = new ArrayList<>();
    List<Derivation> derivations = new ArrayList<>();
    for (String alias : aliases()) {
      Bag bag = aliases.get(alias);
      Optional<Ciphertext> ciphertext = bag.ciphertext();
      if (bag.isSecret()
          && ciphertext.isPresent()
          && ciphertext.get().content().getOctets().length >= minBytes) {
        found.add(alias);
        ciphertext.get().derivation().ifPresent(derivations::add);
      }
    }
    password.prepare(derivations);
    return found;
  }

  /** Adds a secret entry under an alias that is free, or in place of the entry that has it. */
  public Pkcs12 with(String alias, StoredSecret secret) throws Pkcs12Exception {
    Derivation derivation = contents.sharedDerivation(password.iterations());
    password.prepare(List.of(derivation, contents.integrity().derivation()));
    Bag added;
    try (Secret plaintext = secret.encode()) {
      Ciphertext ciphertext = Encryption.aes256(derivation).encrypt(plaintext.bytes(), password);
      added = Bag.ofSecret(Aliases.fold(alias), ciphertext, Instant.now());
    }
    List<Section> sections =
        new ArrayList<>((contains(alias) ? without(alias) : this).contents.sections());
    List<Bag> bags = new ArrayList<>();
    if (!sections.isEmpty() && sections.get(sections.size() - 1).ciphertext().isEmpty()) {
      bags.addAll(sections.remove(sections.size() - 1).bags());
    }
    bags.add(added);
    sections.add(Section.plain(bags));
    return new Pkcs12(new Contents(List.copyOf(sections), contents.integrity()), password);
  }

  /**
   * Removes an entry, and the certificates of its chain. One that another entry's chain needs
   * stays, but no longer has a name or counts as trusted.
   */
  public Pkcs12 without(String alias) throws Pkcs12Exception {
    Set<Bag> entry = aliases.allWith(alias);
    Certificates certificates = new Certificates(contents.bags(), entry);
    Set<Bag> chain = certificates.chain();
    Set<Bag> needed = certificates.neededByOthers(chain);
    Set<Bag> own = certificates.own();
    return edited(
        bag -> {
          if (needed.contains(bag)) {
            boolean wasTheEntrys = entry.contains(bag) || own.contains(bag);
            return Optional.of(
                wasTheEntrys ? bag.anonymous(certificates.isOfAnotherKey(bag)) : bag);
          }
          return entry.contains(bag) || chain.contains(bag)
              ? Optional.empty()
              : Optional.of(aliases.keepingItsAlias(bag, entry));
        });
  }

  /** Gives an entry an alias that is free. One of our own also gains full strength. */
  public Pkcs12 renamed(String alias, String newAlias) throws Pkcs12Exception {
    Set<Bag> entry = aliases.allWith(alias);
    Set<Bag> certificates = new Certificates(contents.bags(), entry).own();
    return edited(
        bag ->
            Optional.of(
                entry.contains(bag) || certificates.contains(bag)
                    ? strengthenedIfOwn(bag).named(Aliases.fold(newAlias))
                    : aliases.keepingItsAlias(bag, entry)));
  }

  private Bag strengthenedIfOwn(Bag bag) {
    Derivation derivation = contents.sharedDerivation(password.iterations());
    try {
      return new PasswordChange(contents, password, password, derivation).ifOwn(bag).orElse(bag);
    } catch (Pkcs12Exception hasItsOwnPassword) {
      return bag;
    }
  }

  /** Encrypts every key, secret and encrypted section anew, or fails if one does not open. */
  public Pkcs12 under(Password newPassword) throws Pkcs12Exception {
    Derivation derivation = Derivation.forAes256(contents.iterations(newPassword.iterations()));
    return new Pkcs12(
        new PasswordChange(contents, password, newPassword, derivation).applyToAll(), newPassword);
  }

  private Pkcs12 edited(Edit edit) throws Pkcs12Exception {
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
    return new Pkcs12(new Contents(List.copyOf(sections), contents.integrity()), password);
  }
}

package org.calibrationlock.pkcs12;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.calibrationlock.crypto.Secret;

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
        ? Optional.of(ciphertext.get().open(password, describe(bag), StoredSecret::decode))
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
      Ciphertext ciphertext = Ciphertext.encrypt(plaintext.bytes(), derivation, password);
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

  /** Removes an entry. A private key takes its own certificate along, but not those above it. */
  public Pkcs12 without(String alias) throws Pkcs12Exception {
    List<Bag> owned = aliases.owned(alias);
    return edited(
        bag -> owned.contains(bag) ? Optional.empty() : Optional.of(bag),
        contents.sharedDerivation(password.iterations()));
  }

  /** Gives an entry an alias that is free. If the password opens it, it gains full strength too. */
  public Pkcs12 renamed(String alias, String newAlias) throws Pkcs12Exception {
    List<Bag> owned = aliases.owned(alias);
    Derivation derivation = contents.sharedDerivation(password.iterations());
    return edited(
        bag ->
            Optional.of(
                owned.contains(bag)
                    ? strengthened(bag, derivation).named(Aliases.fold(newAlias))
                    : bag),
        derivation);
  }

  private Bag strengthened(Bag bag, Derivation derivation) {
    try {
      return encryptedAnew(bag, derivation, password);
    } catch (Pkcs12Exception hasItsOwnPassword) {
      return bag;
    }
  }

  /** Encrypts every key, secret and encrypted section anew, or fails if one does not open. */
  public Pkcs12 under(Password newPassword) throws Pkcs12Exception {
    Derivation derivation = Ciphertext.newDerivation(contents.iterations(newPassword.iterations()));
    Integrity integrity = contents.integrity().renewed(newPassword.iterations());
    password.prepare(contents.derivations());
    newPassword.prepare(List.of(derivation, integrity.derivation()));
    List<Section> sections = new ArrayList<>();
    for (Section section : contents.sections()) {
      List<Bag> bags = new ArrayList<>();
      for (Bag bag : section.bags()) {
        bags.add(encryptedAnew(bag, derivation, newPassword));
      }
      sections.add(refilled(section, bags, derivation, newPassword));
    }
    return new Pkcs12(new Contents(List.copyOf(sections), integrity), newPassword);
  }

  private Bag encryptedAnew(Bag bag, Derivation derivation, Password under) throws Pkcs12Exception {
    if (bag.hidesCiphertext()) {
      throw Pkcs12Exception.refused(
          describe(bag) + " is in a form that cannot be put under another password here");
    }
    if (bag.isPlainKey()) {
      try (Secret key = new Secret(Asn1.encode(bag.value()))) {
        return bag.holding(Ciphertext.encrypt(key.bytes(), derivation, under));
      }
    }
    Optional<Ciphertext> old = bag.ciphertext();
    if (old.isEmpty()) {
      return bag;
    }
    return old.get()
        .open(
            password,
            describe(bag),
            plaintext -> {
              // Noise from a wrong password must never take the place of a key.
              StoredSecret.decode(plaintext).close();
              return bag.holding(Ciphertext.encrypt(plaintext, derivation, under));
            });
  }

  private Pkcs12 edited(Edit edit, Derivation derivation) throws Pkcs12Exception {
    List<Section> sections = new ArrayList<>();
    for (Section section : contents.sections()) {
      List<Bag> bags = new ArrayList<>();
      for (Bag bag : section.bags()) {
        edit.apply(bag).ifPresent(bags::add);
      }
      if (bags.equals(section.bags())) {
        sections.add(section);
      } else if (!bags.isEmpty()) {
        sections.add(refilled(section, bags, derivation, password));
      }
    }
    return new Pkcs12(new Contents(List.copyOf(sections), contents.integrity()), password);
  }

  private static Section refilled(
      Section section, List<Bag> bags, Derivation derivation, Password password)
      throws Pkcs12Exception {
    return section.ciphertext().isPresent()
        ? Section.encrypted(bags, derivation, password)
        : Section.plain(bags);
  }

  private static String describe(Bag bag) {
    return bag.name().isPresent() ? "the entry <" + bag.name().get() + ">" : "an unnamed entry";
  }
}

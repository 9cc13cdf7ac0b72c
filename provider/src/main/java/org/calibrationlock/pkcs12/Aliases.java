package org.calibrationlock.pkcs12;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Which bags are entries, and under what alias. It follows the JDK, so that keytool agrees. */
final class Aliases {
  private final List<Bag> bags;
  private final Map<String, Bag> entries = new TreeMap<>();

  Aliases(List<Bag> bags) {
    this.bags = bags;
    int unnamed = 0;
    for (Bag bag : bags) {
      if (bag.isPlainKey()) {
        // The JDK does not see these, so they take no number and hide no entry that it does see.
        bag.name().ifPresent(name -> entries.putIfAbsent(fold(name), bag));
      } else if (bag.isSecret() || bag.isPrivateKey() || bag.isTrustedCertificate()) {
        Optional<String> name = bag.name();
        entries.put(name.isPresent() ? fold(name.get()) : Integer.toString(++unnamed), bag);
      }
    }
  }

  static String fold(String alias) {
    return alias.toLowerCase(Locale.ENGLISH);
  }

  List<String> sorted() {
    return List.copyOf(entries.keySet());
  }

  boolean contains(String alias) {
    return entries.containsKey(fold(alias));
  }

  /** Returns the bag that is the entry. */
  Bag get(String alias) {
    Bag bag = entries.get(fold(alias));
    if (bag == null) {
      throw new IllegalArgumentException("no entry <" + alias + ">");
    }
    return bag;
  }

  /** Returns an entry's bag, and any certificates of its key that no other key may need. */
  List<Bag> owned(String alias) {
    Bag entry = get(alias);
    List<Bag> owned = new ArrayList<>(List.of(entry));
    if (entry.isPrivateKey()) {
      for (Bag bag : bags) {
        if (bag.isChainCertificate() && certifies(bag, entry) && !certifiesAnother(bag, entry)) {
          owned.add(bag);
        }
      }
    }
    return owned;
  }

  private boolean certifiesAnother(Bag certificate, Bag key) {
    return bags.stream()
        .anyMatch(bag -> bag != key && bag.isPrivateKey() && certifies(certificate, bag));
  }

  private static boolean certifies(Bag certificate, Bag key) {
    return (certificate.keyId().isPresent() && key.keyId().isPresent())
        ? certificate.keyId().equals(key.keyId())
        : (key.name().isPresent()
            && certificate.name().map(Aliases::fold).equals(key.name().map(Aliases::fold)));
  }
}

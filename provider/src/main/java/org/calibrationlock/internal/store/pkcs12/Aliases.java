package org.calibrationlock.internal.store.pkcs12;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Decides which bags are entries, and under what alias. It follows the JDK, so keytool agrees. */
final class Aliases {
  private final Map<String, Bag> entries = new TreeMap<>();
  private final Map<Bag, String> aliasOf = new HashMap<>();

  Aliases(List<Bag> bags) {
    int unnamed = 0;
    for (Bag bag : bags) {
      Optional<String> named = bag.alias();
      if (bag.isPlainKey()) {
        // The JDK does not see these, so they take no number and hide no entry that it does see.
        named.ifPresent(alias -> entries.putIfAbsent(alias, bag));
        named.ifPresent(alias -> aliasOf.put(bag, alias));
      } else if (bag.isSecret() || bag.isPrivateKey() || bag.isTrustedCertificate()) {
        String alias = named.isPresent() ? named.get() : Integer.toString(++unnamed);
        entries.put(alias, bag);
        aliasOf.put(bag, alias);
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
    return Objects.requireNonNull(entries.get(fold(alias)), "no such alias");
  }

  /**
   * Returns the entry's bag, and any that it hides by having the same alias. They are deleted and
   * renamed together, or the alias would come back with the hidden one's contents.
   */
  Set<Bag> allWith(String alias) {
    Set<Bag> bags = new HashSet<>(aliasOf.keySet());
    String folded = fold(alias);
    bags.removeIf(bag -> !folded.equals(aliasOf.get(bag)));
    return bags;
  }

  /**
   * Returns the bag as it must be stored once the given ones have left their alias. Entries with no
   * name are numbered by position, so if one of those leaves, the rest get their numbers as names.
   */
  Bag keepingItsAlias(Bag bag, Set<Bag> leaving) {
    String alias = aliasOf.get(bag);
    return alias != null
            && bag.name().isEmpty()
            && leaving.stream().anyMatch(each -> each.name().isEmpty())
        ? bag.withName(alias)
        : bag;
  }
}

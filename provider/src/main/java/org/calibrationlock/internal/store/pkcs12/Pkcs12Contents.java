package org.calibrationlock.internal.store.pkcs12;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.pkcs.ContentInfo;
import org.bouncycastle.asn1.pkcs.MacData;

/** The outermost structure of a file (RFC 7292's PFX): its sections, and the MAC over them. */
record Pkcs12Contents(List<Section> sections, MacParameters mac) {
  static final int MAX_BAGS = 50_000;

  private static final int VERSION = 3;

  /** Checks the MAC, and only then decrypts the sections. */
  static Pkcs12Contents read(byte[] file, Password password) throws Pkcs12Exception {
    Asn1 reader = new Asn1();
    ASN1Sequence pfx = reader.readSequence(file);
    if (!ASN1Integer.getInstance(pfx.getObjectAt(0)).hasValue(VERSION)) {
      throw Pkcs12Exception.damaged(null);
    }
    byte[] authenticated = Section.unwrapData(ContentInfo.getInstance(pfx.getObjectAt(1)));
    if (pfx.size() < 3) {
      throw Pkcs12Exception.refused(
          "the keystore has no MAC, so anyone could have changed which entry has which alias");
    }
    MacData storedMac = MacData.getInstance(pfx.getObjectAt(2));
    List<Section> sections = new ArrayList<>();
    for (ASN1Encodable section : reader.readSequence(authenticated)) {
      sections.add(Section.read(section, reader));
    }
    Pkcs12Contents unverified =
        new Pkcs12Contents(sections, MacParameters.of(storedMac)).requireWithinBagLimit();
    password.deriveKeys(unverified.derivationsToStart());
    MacParameters verified = unverified.mac.verify(authenticated, storedMac, password);

    List<Section> decrypted = new ArrayList<>();
    for (Section section : sections) {
      decrypted.add(section.decrypted(password, reader));
    }
    return new Pkcs12Contents(decrypted, verified).requireWithinBagLimit();
  }

  /**
   * Returns the keys to derive at once, in parallel: the MAC's, and the entries', which is nearly
   * always needed next. The latter is left out if it takes longer, since some callers never use it.
   */
  private List<KeyDerivation> derivationsToStart() {
    KeyDerivation ofMac = mac.derivation();
    Optional<KeyDerivation> ofEntries = mostCommon(derivations());
    return ofEntries.isPresent() && ofEntries.get().iterations() <= ofMac.iterations()
        ? List.of(ofEntries.get(), ofMac)
        : List.of(ofMac);
  }

  private Pkcs12Contents requireWithinBagLimit() throws Pkcs12Exception {
    if (bags().size() > MAX_BAGS) {
      throw Pkcs12Exception.overLimit(MAX_BAGS, "bags");
    }
    return this;
  }

  byte[] toBytes(Password password) throws Pkcs12Exception {
    byte[] authenticated = Asn1.encodeSequence(sections.stream().map(Section::encoded));
    return Asn1.encode(
        Asn1.sequenceOf(
            new ASN1Integer(VERSION),
            Section.wrapData(authenticated),
            mac.compute(authenticated, password)));
  }

  List<Bag> bags() {
    return sections.stream().flatMap(section -> section.bags().stream()).toList();
  }

  /** Returns the derivation of each encrypted bag, and then of each encrypted section. */
  List<KeyDerivation> derivations() {
    List<KeyDerivation> all = new ArrayList<>();
    for (Bag bag : bags()) {
      bag.derivation().ifPresent(all::add);
    }
    for (Section section : sections) {
      section.ciphertext().flatMap(Ciphertext::derivation).ifPresent(all::add);
    }
    return all;
  }

  /** Returns the highest iteration count of any bag or section, and at least the minimum. */
  int highestIterations(int minimum) {
    return derivations().stream().mapToInt(KeyDerivation::iterations).reduce(minimum, Math::max);
  }

  /** Returns the derivation for a new entry. Reusing a strong one saves deriving another key. */
  KeyDerivation sharedDerivation(int minIterations) {
    int iterations = highestIterations(minIterations);
    return mostCommon(
            derivations().stream().filter(each -> each.isAsStrongAsNew(iterations)).toList())
        .orElseGet(() -> KeyDerivation.forAes256(iterations));
  }

  /** On a tie this takes the first, because a store's first entry is usually its main key. */
  private static Optional<KeyDerivation> mostCommon(List<KeyDerivation> derivations) {
    Map<KeyDerivation, Integer> counts = new LinkedHashMap<>();
    derivations.forEach(each -> counts.merge(each, 1, Integer::sum));
    return counts.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
  }
}

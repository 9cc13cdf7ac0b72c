package org.calibrationlock.internal.store.pkcs12;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1EncodableVector;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.DLSequence;
import org.bouncycastle.asn1.pkcs.ContentInfo;
import org.bouncycastle.asn1.pkcs.MacData;

/** The outer layer of a file: its sections, and the MAC over them. */
record Contents(List<Section> sections, Integrity integrity) {
  static final int MAX_BAGS = 50_000;

  private static final int VERSION = 3;

  /** Checks the MAC, and only then decrypts the sections. */
  static Contents read(byte[] file, Password password) throws Pkcs12Exception {
    Asn1 reader = new Asn1();
    ASN1Sequence pfx = reader.sequence(file);
    if (!ASN1Integer.getInstance(pfx.getObjectAt(0)).hasValue(VERSION)) {
      throw Pkcs12Exception.damaged(null);
    }
    byte[] covered = Section.data(ContentInfo.getInstance(pfx.getObjectAt(1)));
    if (pfx.size() < 3) {
      throw Pkcs12Exception.refused(
          "the keystore has no MAC, so anyone could have changed which entry has which alias");
    }
    MacData mac = MacData.getInstance(pfx.getObjectAt(2));
    List<Section> sections = new ArrayList<>();
    for (ASN1Encodable section : reader.sequence(covered)) {
      sections.add(Section.read(section, reader));
    }
    Contents closed = new Contents(sections, Integrity.of(mac)).withinLimit();
    password.prepare(closed.firstNeeded());
    Integrity verified = closed.integrity.verify(covered, mac, password);

    List<Section> opened = new ArrayList<>();
    for (Section section : sections) {
      opened.add(section.opened(password, reader));
    }
    return new Contents(List.copyOf(opened), verified).withinLimit();
  }

  /**
   * The entries' key is nearly always wanted next, so it is derived beside the MAC's. One that
   * takes more iterations would hold up a caller who has no use for it.
   */
  private List<Derivation> firstNeeded() {
    Derivation ofMac = integrity.derivation();
    Optional<Derivation> ofEntries = commonest(derivations());
    return ofEntries.isPresent() && ofEntries.get().iterations() <= ofMac.iterations()
        ? List.of(ofEntries.get(), ofMac)
        : List.of(ofMac);
  }

  private Contents withinLimit() throws Pkcs12Exception {
    if (bags().size() > MAX_BAGS) {
      throw Pkcs12Exception.overLimit(MAX_BAGS, "bags");
    }
    return this;
  }

  byte[] toBytes(Password password) throws Pkcs12Exception {
    ASN1EncodableVector all = new ASN1EncodableVector();
    for (Section section : sections) {
      all.add(section.encoded());
    }
    byte[] covered = Asn1.encode(new DLSequence(all));
    return Asn1.encode(
        Asn1.sequenceOf(
            new ASN1Integer(VERSION), Section.asData(covered), integrity.sign(covered, password)));
  }

  List<Bag> bags() {
    List<Bag> bags = new ArrayList<>();
    for (Section section : sections) {
      bags.addAll(section.bags());
    }
    return bags;
  }

  /** Returns the derivation of each encrypted bag, and then of each encrypted section. */
  List<Derivation> derivations() {
    List<Optional<Ciphertext>> ciphertexts = new ArrayList<>();
    for (Bag bag : bags()) {
      ciphertexts.add(bag.ciphertext());
    }
    for (Section section : sections) {
      ciphertexts.add(section.ciphertext());
    }
    List<Derivation> derivations = new ArrayList<>();
    for (Optional<Ciphertext> ciphertext : ciphertexts) {
      ciphertext.flatMap(Ciphertext::derivation).ifPresent(derivations::add);
    }
    return derivations;
  }

  /** Returns the iterations that weaken nothing in this store, and are no fewer than the floor. */
  int iterations(int floor) {
    return derivations().stream().mapToInt(Derivation::iterations).reduce(floor, Math::max);
  }

  /**
   * Returns the derivation for what is written next: one in use already, if it is strong enough.
   */
  Derivation sharedDerivation(int floor) {
    int iterations = iterations(floor);
    return commonest(
            derivations().stream().filter(each -> each.isAsStrongAsNew(iterations)).toList())
        .orElseGet(() -> Derivation.forAes256(iterations));
  }

  /**
   * Of those that are equally common, the first is taken: a store's first entry is its main key.
   */
  private static Optional<Derivation> commonest(List<Derivation> derivations) {
    Map<Derivation, Integer> counts = new LinkedHashMap<>();
    for (Derivation derivation : derivations) {
      counts.put(derivation, counts.getOrDefault(derivation, 0) + 1);
    }
    Derivation commonest = null;
    int most = 0;
    for (Map.Entry<Derivation, Integer> count : counts.entrySet()) {
      if (count.getValue() > most) {
        commonest = count.getKey();
        most = count.getValue();
      }
    }
    return Optional.ofNullable(commonest);
  }
}

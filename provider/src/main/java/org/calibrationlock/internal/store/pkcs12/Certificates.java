package org.calibrationlock.internal.store.pkcs12;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1OctetString;

/**
 * Works out which certificates belong to the entry that is being deleted or renamed, and which the
 * other entries need. PKCS12 does not record chains: each tool rebuilds them from all the
 * certificates in the file, so one bag may serve several entries.
 */
final class Certificates {
  private final Set<Bag> entry;
  private final List<Bag> allCertificates = new ArrayList<>();
  private final Map<Bag, CertificateNames> names = new HashMap<>();
  private final Map<X500Principal, List<Bag>> bySubject = new HashMap<>();
  private final Map<ASN1OctetString, List<Bag>> byKeyId = new HashMap<>();
  private final Map<String, List<Bag>> byAlias = new HashMap<>();
  private final Set<Bag> certificatesOfOtherKeys = new HashSet<>();

  /** Takes every bag of the store, and those of the entry. */
  Certificates(List<Bag> bags, Set<Bag> entry) {
    this.entry = entry;
    // A secret has no certificates, so the usual change parses none.
    if (!entry.stream().allMatch(Bag::isSecret)) {
      bags.stream().filter(Bag::isCertificate).forEach(this::index);
      for (Bag bag : bags) {
        if (bag.isPrivateKey() && !entry.contains(bag)) {
          certificatesOfOtherKeys.addAll(certificatesOf(bag));
        }
      }
    }
  }

  private void index(Bag certificate) {
    allCertificates.add(certificate);
    certificate.keyId().ifPresent(id -> add(byKeyId, id, certificate));
    certificate.alias().ifPresent(alias -> add(byAlias, alias, certificate));
    Optional<CertificateNames> parsed = CertificateNames.of(certificate);
    if (parsed.isPresent()) {
      names.put(certificate, parsed.get());
      add(bySubject, parsed.get().subject(), certificate);
    }
  }

  private static <K> void add(Map<K, List<Bag>> index, K key, Bag certificate) {
    index.computeIfAbsent(key, absent -> new ArrayList<>()).add(certificate);
  }

  /** Finds a key's own certificate as the JDK does: by key id and alias, or else by either. */
  private List<Bag> certificatesOf(Bag key) {
    List<Bag> sameId = key.keyId().map(byKeyId::get).orElse(List.of());
    List<Bag> sameAlias = key.alias().map(byAlias::get).orElse(List.of());
    List<Bag> both = sameId.stream().filter(bag -> bag.alias().equals(key.alias())).toList();
    if (!both.isEmpty()) {
      return both;
    }
    return sameId.isEmpty() ? sameAlias : sameId;
  }

  /**
   * Returns the certificates of the entry's own key. It leaves out trusted ones, which are entries
   * of their own, and those that bear another key's alias.
   */
  Set<Bag> own() {
    Set<Bag> own = new HashSet<>();
    for (Bag key : entry) {
      for (Bag certificate : key.isPrivateKey() ? certificatesOf(key) : List.<Bag>of()) {
        boolean belongsToOtherKey =
            isOfAnotherKey(certificate) && !certificate.alias().equals(key.alias());
        if (!belongsToOtherKey && !certificate.isTrustedCertificate()) {
          own.add(certificate);
        }
      }
    }
    return own;
  }

  /** Returns whether a certificate is that of a private key outside the entry. */
  boolean isOfAnotherKey(Bag certificate) {
    return certificatesOfOtherKeys.contains(certificate);
  }

  /** Returns the entry's certificates, and their issuers that are in the file only for a chain. */
  Set<Bag> chain() {
    Set<Bag> chain = own();
    entry.stream().filter(Bag::isCertificate).forEach(chain::add);
    chain.addAll(withIssuers(own(), this::isOnlyForAChain));
    return chain;
  }

  /**
   * Returns false for a certificate that some tool shows as an entry. BouncyCastle shows any that
   * has a name, but a name that equals the subject is just how the JDK labels an issuer.
   */
  private boolean isOnlyForAChain(Bag certificate) {
    CertificateNames parsed = names.get(certificate);
    return !certificate.isTrustedCertificate()
        && !isOfAnotherKey(certificate)
        && parsed != null
        && certificate.name().map(parsed.subject().getName()::equals).orElse(true);
  }

  /** Returns which of the certificates to be removed another entry's chain still needs. */
  Set<Bag> neededByOthers(Set<Bag> leaving) {
    Set<ASN1Encodable> staying = new HashSet<>();
    List<Bag> starts = new ArrayList<>(certificatesOfOtherKeys);
    for (Bag certificate : allCertificates) {
      if (!leaving.contains(certificate)) {
        staying.add(certificate.value());
        // Some tools pair a certificate with its key by the public key alone, so any may be in use.
        if (!certificate.isTrustedCertificate()) {
          starts.add(certificate);
        }
      }
    }
    Set<Bag> needed =
        withIssuers(
            starts, issuer -> !leaving.contains(issuer) || !staying.contains(issuer.value()));
    needed.retainAll(leaving);
    return needed;
  }

  /** Returns these certificates and all above them, as far as the filter accepts each issuer. */
  private Set<Bag> withIssuers(Collection<Bag> certificates, Predicate<Bag> filter) {
    Set<Bag> found = new HashSet<>(certificates);
    Deque<Bag> waiting = new ArrayDeque<>(found);
    while (!waiting.isEmpty()) {
      CertificateNames child = names.get(waiting.pop());
      if (child == null || child.isIssuedBy(child)) {
        continue;
      }
      for (Bag issuer : bySubject.getOrDefault(child.issuer(), List.of())) {
        CertificateNames parent = names.get(issuer);
        if (parent != null
            && child.isIssuedBy(parent)
            && filter.test(issuer)
            && found.add(issuer)) {
          waiting.push(issuer);
        }
      }
    }
    return found;
  }
}

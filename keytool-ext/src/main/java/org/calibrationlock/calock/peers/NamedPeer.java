package org.calibrationlock.calock.peers;

import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.spec.Fingerprint;

/**
 * The other side as {@code -peer} or {@code -anypeer} names it: by a name, which need not be stored
 * yet, by a fingerprint, or with neither, as anyone.
 *
 * @param name in lower case, like every alias
 */
public record NamedPeer(Optional<String> name, Optional<Fingerprint> fingerprint) {
  public static final NamedPeer ANYONE = new NamedPeer(Optional.empty(), Optional.empty());

  /** Reads a fingerprint as {@code -importpeer} does, and takes any other text for a name. */
  public static NamedPeer parse(String text) {
    return FingerprintText.tryParse(text).map(NamedPeer::of).orElseGet(() -> of(text));
  }

  public static NamedPeer of(String name) {
    return new NamedPeer(Optional.of(name.toLowerCase(Locale.ENGLISH)), Optional.empty());
  }

  public static NamedPeer of(Fingerprint fingerprint) {
    return new NamedPeer(Optional.empty(), Optional.of(fingerprint));
  }

  public boolean isAnyone() {
    return equals(ANYONE);
  }

  /** Returns the option that names this peer, for a suggested command. */
  public String asOption() {
    if (fingerprint.isPresent()) {
      return "-peer " + HexFormat.of().formatHex(fingerprint.get().toBytes());
    }
    return name.map(alias -> "-peer " + Report.shellWord(alias, "NAME")).orElse("-anypeer");
  }

  @Override
  public String toString() {
    return name.map(alias -> "<" + alias + ">")
        .or(() -> fingerprint.map(Fingerprint::toString))
        .orElse("any peer");
  }
}

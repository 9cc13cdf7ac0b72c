package org.calibrationlock.internal.store.pkcs12;

import java.security.GeneralSecurityException;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.jspecify.annotations.Nullable;

/** A store, or a part of it, cannot be read or changed. No message holds a secret. */
public final class Pkcs12Exception extends GeneralSecurityException {
  private static final long serialVersionUID = 1;

  private final boolean wrongPassword;

  private Pkcs12Exception(String message, boolean wrongPassword, @Nullable Throwable cause) {
    super(message, cause);
    this.wrongPassword = wrongPassword;
  }

  static Pkcs12Exception refused(String message) {
    return new Pkcs12Exception(message, false, null);
  }

  static Pkcs12Exception wrongPassword(String what) {
    return new Pkcs12Exception(
        "the password does not open " + what + ", or the file was altered", true, null);
  }

  static Pkcs12Exception damaged(@Nullable Exception cause) {
    return new Pkcs12Exception("the keystore is damaged, or is not a PKCS12 file", false, cause);
  }

  static Pkcs12Exception unsupported(ASN1ObjectIdentifier algorithm) {
    return refused("the keystore uses the algorithm " + algorithm + ", which is not supported");
  }

  static Pkcs12Exception overLimit(int limit, String unit) {
    return refused("the keystore is over the limit of " + limit + " " + unit);
  }

  /** Returns whether a wrong password may be the cause. */
  public boolean isWrongPassword() {
    return wrongPassword;
  }
}

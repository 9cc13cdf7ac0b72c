package org.calibrationlock.calock.exchanges;

/** Lets the tests of other packages write an entry that no step would write today. */
public final class StoredForm {
  private StoredForm() {}

  public static byte[] of(Exchange exchange) {
    return ExchangeFormat.encode(exchange);
  }
}

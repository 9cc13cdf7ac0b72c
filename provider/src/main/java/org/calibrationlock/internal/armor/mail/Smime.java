package org.calibrationlock.internal.armor.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Base64;

/**
 * Recognises S/MIME, which is a CMS structure (RFC 5652) in BER or DER, and streams the content of
 * one that is only signed. The signature is not checked: a Sealed pass has its own protection.
 */
public final class Smime extends DecodingStream {
  /** The object identifiers 1.2.840.113549.1.7 and 1.2.840.113549.1.9.16.1, less their last arc. */
  private static final String PKCS7 = "\u0006\t*\u0086H\u0086\u00f7\r\u0001\u0007";

  private static final String CMS = "\u0006\u000b*\u0086H\u0086\u00f7\r\u0001\t\u0010\u0001";
  private static final String DATA = PKCS7 + "\u0001";
  private static final String SIGNED_DATA = PKCS7 + "\u0002";

  private static final int END_OF_CONTENTS = 0;
  private static final int OCTET_STRING = 4;
  private static final int CONSTRUCTED = 0x20;
  private static final int SEQUENCE = 0x30;
  private static final int EXPLICIT_0 = 0xA0;
  private static final int LONG_FORM = 0x80;
  private static final int SNIFFED_BYTES = 24;

  private boolean inContent;
  private long leftInElement;

  private Smime(Lookahead input) {
    super(input);
  }

  /** Returns whether a CMS structure of any kind starts here. */
  public static boolean starts(Lookahead bytes) throws IOException {
    return hasType(bytes, PKCS7, CMS);
  }

  /** Returns whether a CMS structure starts here as PEM, or as Base64 with no header. */
  public static boolean startsAsText(Lookahead text) throws IOException {
    if (text.matches(0, "-----BEGIN PKCS7-") || text.matches(0, "-----BEGIN CMS-")) {
      return true;
    }
    int digits = SNIFFED_BYTES / 3 * 4;
    if (!text.matches(0, "MI") || text.endOfRun(ByteSet.BASE64, 0, digits) < digits) {
      return false;
    }
    String start = new String(Base64.getDecoder().decode(text.peekText(0, digits)), ISO_8859_1);
    return start.contains(PKCS7) || start.contains(CMS);
  }

  public static boolean isSigned(Lookahead bytes) throws IOException {
    return hasType(bytes, SIGNED_DATA);
  }

  /** Returns what was signed, which is empty for a detached signature. */
  public static Lookahead signedContent(Lookahead signed) {
    return new Lookahead(new Smime(signed));
  }

  private static boolean hasType(Lookahead bytes, String... identifiers) throws IOException {
    if (bytes.peek(0) != SEQUENCE) {
      return false;
    }
    int offset = 2 + Math.max(0, bytes.peek(1) - LONG_FORM);
    for (String identifier : identifiers) {
      if (bytes.matches(offset, identifier)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Visits the elements in order, without tracking how they nest. The content is the run of octet
   * strings after the identifier for plain data, and the certificates or signatures end that run.
   */
  @Override
  boolean decodeNext(ByteBuffer output) throws IOException {
    int tag = input.peek(0);
    if (tag < 0) {
      return false;
    }
    if (leftInElement > 0) {
      int count = (int) Math.min(leftInElement, Math.min(input.available(), output.remaining()));
      if (inContent) {
        output.put(input.peekText(0, count).getBytes(ISO_8859_1));
      }
      input.advance(count);
      leftInElement -= count;
    } else if (!inContent && input.matches(0, DATA)) {
      input.advance(DATA.length());
      inContent = true;
    } else if (inContent && !belongsToContent(tag)) {
      return false;
    } else {
      input.advance(1);
      long length = readLength();
      leftInElement = (tag & CONSTRUCTED) == 0 ? length : 0;
    }
    return true;
  }

  private static boolean belongsToContent(int tag) {
    return (tag & ~CONSTRUCTED) == OCTET_STRING || tag == EXPLICIT_0 || tag == END_OF_CONTENTS;
  }

  private long readLength() throws IOException {
    int first = input.read();
    long length = first < LONG_FORM ? first : 0;
    for (int i = LONG_FORM; i < first; i++) {
      length = length << 8 | input.read();
    }
    return length;
  }
}

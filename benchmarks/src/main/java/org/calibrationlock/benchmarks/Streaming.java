package org.calibrationlock.benchmarks;

import static org.calibrationlock.benchmarks.Inputs.ALICE;

import com.google.crypto.tink.StreamingAead;
import com.google.crypto.tink.subtle.AesGcmHkdfStreaming;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.GeneralSecurityException;

/** The peer for streams and files, and the loop that drives a stream. */
final class Streaming {
  static final byte[] NO_AAD = {};

  private Streaming() {}

  /** Returns Tink's AES-256-GCM-HKDF with the given segment size. */
  static StreamingAead tink(int segmentBytes) throws GeneralSecurityException {
    return new AesGcmHkdfStreaming(ALICE.getEncoded(), "HmacSha256", 32, segmentBytes, 0);
  }

  /** Copies one stream to another, and closes both. */
  static long copy(InputStream input, OutputStream output, byte[] buffer) throws IOException {
    try (input;
        output) {
      long total = 0;
      for (int count = input.read(buffer); count >= 0; count = input.read(buffer)) {
        output.write(buffer, 0, count);
        total += count;
      }
      return total;
    }
  }
}

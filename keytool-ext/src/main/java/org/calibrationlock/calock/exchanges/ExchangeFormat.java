package org.calibrationlock.calock.exchanges;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import org.calibrationlock.calock.exchanges.ExchangeState.Answered;
import org.calibrationlock.calock.exchanges.ExchangeState.Received;
import org.calibrationlock.calock.exchanges.ExchangeState.Released;
import org.calibrationlock.calock.exchanges.ExchangeState.Sent;
import org.calibrationlock.calock.peers.NamedPeer;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.spec.ConfirmationCode;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;

/**
 * Encodes an exchange as the bytes of its keystore entry. Later releases must read these entries,
 * so this layout never changes: a new one needs a new version. Sizes are in bytes, and a field with
 * no size is preceded by its 32-bit length.
 *
 * <pre>
 * entry    = version(1) || seed(32) || step(1) || id(32) || key(32)
 *            || peerName || peerFingerprint || expected || file || started(8) || rest
 * sent     = latch1
 * answered = hash1(32) || sender(32) || code(30) || challenges(2336)
 * released = at(8) || hash2(32) || code(30) || latch3
 * received = at(8) || hash3(32) || code(30)
 * </pre>
 *
 * <p>{@code rest} is one of the last four lines, which {@code step} numbers from 1. The seed of a
 * finished exchange is all zeros, an absent field is empty, text is UTF-8, and times are seconds
 * since 1970.
 */
final class ExchangeFormat {
  private static final int VERSION = 1;
  private static final int SEED_BYTES = 32;
  private static final int HASH_BYTES = 32;
  private static final int CODE_DIGITS = 30;

  private ExchangeFormat() {}

  /** Returns the entry of a pending exchange. The caller wipes it. */
  static byte[] encode(Exchange exchange, byte[] seed) {
    byte[] entry = encode(exchange);
    System.arraycopy(seed, 0, entry, 1, SEED_BYTES);
    return entry;
  }

  /** Returns an entry with no seed in it. */
  static byte[] encode(Exchange exchange) {
    Writer out = new Writer();
    out.fixed(new byte[] {VERSION}).fixed(new byte[SEED_BYTES]);
    ExchangeState state = exchange.state();
    int step = (exchange.role() == Role.SENDER ? 1 : 2) + (exchange.isPending() ? 0 : 2);
    out.fixed(new byte[] {(byte) step})
        .fixed(exchange.id().toBytes())
        .fixed(exchange.ownKey().toBytes())
        .sized(exchange.peer().name().orElse("").getBytes(UTF_8))
        .optional(exchange.peer().fingerprint())
        .optional(exchange.expected())
        .sized(exchange.file().getBytes(UTF_8))
        .time(exchange.started());
    if (state instanceof Sent sent) {
      out.sized(sent.latch1());
    } else if (state instanceof Answered answered) {
      out.hash(answered.latch1Hash()).fixed(answered.sender().toBytes());
      out.code(answered.code()).fixed(answered.challenges());
    } else if (state instanceof Released released) {
      out.time(released.at()).hash(released.latch2Hash()).code(released.code());
      out.sized(released.latch3());
    } else if (state instanceof Received received) {
      out.time(received.at()).hash(received.latch3Hash()).code(received.code());
    }
    return out.bytes.toByteArray();
  }

  /** Returns a copy of the seed in an entry that {@link #decode} accepted. The caller wipes it. */
  static byte[] seed(byte[] entry) {
    return Arrays.copyOfRange(entry, 1, 1 + SEED_BYTES);
  }

  /** Decodes an entry, or returns empty unless it is exactly what {@link #encode} would write. */
  static Optional<Exchange> decode(byte[] entry) {
    try {
      ByteBuffer in = ByteBuffer.wrap(entry).position(1 + SEED_BYTES);
      int step = in.get();
      Exchange exchange =
          new Exchange(
              ExchangeId.parse(HexFormat.of().formatHex(fixed(in, HASH_BYTES))),
              Fingerprint.fromBytes(fixed(in, HASH_BYTES)),
              peer(new String(sized(in), UTF_8), optional(in)),
              optional(in),
              new String(sized(in), UTF_8),
              time(in),
              state(step, in));
      byte[] reencoded = encode(exchange);
      int start = exchange.isPending() ? 1 + SEED_BYTES : 0;
      return entry[0] == VERSION
              && Arrays.equals(entry, start, entry.length, reencoded, start, reencoded.length)
          ? Optional.of(withCorrectedPeer(exchange))
          : Optional.empty();
    } catch (BufferUnderflowException | IllegalArgumentException | DateTimeException malformed) {
      return Optional.empty();
    }
  }

  /** calock 0.2.0 recorded a fingerprint as a name if it had an invisible mark in it. */
  private static Exchange withCorrectedPeer(Exchange e) {
    NamedPeer peer = e.peer().name().map(NamedPeer::parse).orElse(e.peer());
    return new Exchange(e.id(), e.ownKey(), peer, e.expected(), e.file(), e.started(), e.state());
  }

  private static NamedPeer peer(String name, Optional<Fingerprint> fingerprint) {
    return name.isEmpty() ? new NamedPeer(Optional.empty(), fingerprint) : NamedPeer.of(name);
  }

  private static ExchangeState state(int number, ByteBuffer in) {
    return switch (number) {
      case 1 -> new Sent(sized(in));
      case 2 ->
          new Answered(
              hash(in),
              Fingerprint.fromBytes(fixed(in, HASH_BYTES)),
              code(in),
              fixed(in, LatchLayout.BOTH_CHALLENGES_BYTES));
      case 3 -> new Released(time(in), hash(in), code(in), sized(in));
      case 4 -> new Received(time(in), hash(in), code(in));
      default -> throw new IllegalArgumentException("no step has the number " + number);
    };
  }

  private static byte[] fixed(ByteBuffer in, int length) {
    if (length < 0 || length > in.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] field = new byte[length];
    in.get(field);
    return field;
  }

  private static byte[] sized(ByteBuffer in) {
    return fixed(in, in.getInt());
  }

  private static Optional<Fingerprint> optional(ByteBuffer in) {
    byte[] field = sized(in);
    return field.length == 0 ? Optional.empty() : Optional.of(Fingerprint.fromBytes(field));
  }

  private static Instant time(ByteBuffer in) {
    return Instant.ofEpochSecond(in.getLong());
  }

  private static LatchHash hash(ByteBuffer in) {
    return new LatchHash(HexFormat.of().formatHex(fixed(in, HASH_BYTES)));
  }

  private static ConfirmationCode code(ByteBuffer in) {
    return ConfirmationCode.parse(new String(fixed(in, CODE_DIGITS), US_ASCII));
  }

  private static final class Writer {
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    Writer fixed(byte[] field) {
      bytes.writeBytes(field);
      return this;
    }

    Writer sized(byte[] field) {
      return fixed(ByteBuffer.allocate(Integer.BYTES).putInt(field.length).array()).fixed(field);
    }

    Writer optional(Optional<Fingerprint> fingerprint) {
      return sized(fingerprint.map(Fingerprint::toBytes).orElse(new byte[0]));
    }

    Writer time(Instant time) {
      return fixed(ByteBuffer.allocate(Long.BYTES).putLong(time.getEpochSecond()).array());
    }

    Writer hash(LatchHash hash) {
      return fixed(HexFormat.of().parseHex(hash.hex()));
    }

    Writer code(ConfirmationCode code) {
      return fixed(code.toString().replace(" ", "").getBytes(US_ASCII));
    }
  }
}

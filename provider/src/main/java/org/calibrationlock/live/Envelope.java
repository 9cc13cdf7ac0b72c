package org.calibrationlock.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.OptionalLong;
import org.calibrationlock.internal.cipher.wire.Buffers;
import org.calibrationlock.internal.common.BulkOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Parses the decrypted message, {@code size(8) || nameLength(2) || name || content}, as it is
 * written to this stream, and passes the offer and the content to an inbox.
 */
final class Envelope extends BulkOutputStream {
  private static final int FIXED_BYTES = Long.BYTES + Short.BYTES;
  private static final long UNKNOWN_SIZE = -1;

  private final Inbox inbox;
  private final ByteBuffer fixed = ByteBuffer.allocate(FIXED_BYTES);
  private @Nullable ByteBuffer name;
  private @Nullable OutputStream content;

  Envelope(Inbox inbox) {
    this.inbox = inbox;
  }

  /** Returns the sender's message. Unlike a SequenceInputStream, it leaves the content open. */
  static InputStream wrap(Offer offer, InputStream content) throws IOException {
    byte[] name = offer.name().getBytes(UTF_8);
    ByteBuffer start = ByteBuffer.allocate(FIXED_BYTES + name.length);
    start.putLong(offer.sizeBytes().orElse(UNKNOWN_SIZE)).putShort((short) name.length).put(name);
    PushbackInputStream message = new PushbackInputStream(content, start.capacity());
    message.unread(start.array());
    return message;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    ByteBuffer input = ByteBuffer.wrap(bytes, offset, length);
    if (name == null && Buffers.fill(fixed, input)) {
      int nameBytes = fixed.getChar(Long.BYTES);
      if (nameBytes > Offer.MAX_NAME_BYTES) {
        throw LiveException.invalid(
            "the message's name has "
                + nameBytes
                + " bytes, and may have at most "
                + Offer.MAX_NAME_BYTES);
      }
      name = ByteBuffer.allocate(nameBytes);
    }
    if (name != null && content == null && Buffers.fill(name, input)) {
      content = inbox.open(offer(fixed.getLong(0), name.flip()));
    }
    if (content != null) {
      content.write(bytes, input.position(), input.remaining());
    }
  }

  private static Offer offer(long size, ByteBuffer name) throws LiveException {
    // The size is unsigned. It is only an estimate, so one that overflows a long is capped.
    OptionalLong sizeBytes =
        size == UNKNOWN_SIZE
            ? OptionalLong.empty()
            : OptionalLong.of(size < 0 ? Long.MAX_VALUE : size);
    try {
      return new Offer(UTF_8.newDecoder().decode(name).toString(), sizeBytes);
    } catch (CharacterCodingException e) {
      throw LiveException.invalid("the message's name is not UTF-8");
    }
  }

  @Override
  public void flush() throws IOException {
    if (content != null) {
      content.flush();
    }
  }

  /** Refuses a message that has ended before its content began. */
  void requireOffer() throws LiveException {
    if (content == null) {
      throw LiveException.invalid("the message ends inside its size or its name");
    }
  }
}

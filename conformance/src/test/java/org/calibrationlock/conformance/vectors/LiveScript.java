package org.calibrationlock.conformance.vectors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.calibrationlock.conformance.vectors.Bytes.cut;
import static org.calibrationlock.conformance.vectors.Bytes.join;
import static org.calibrationlock.conformance.vectors.Bytes.seeded;
import static org.calibrationlock.conformance.vectors.Bytes.tail;
import static org.calibrationlock.conformance.vectors.SeededHpke.ascii;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import org.calibrationlock.internal.cipher.keys.SeededKey;
import org.calibrationlock.internal.cipher.primitives.Sha256;

/** The frames of one live exchange, put together from the format and without our live code. */
final class LiveScript {
  static final long UNKNOWN_SIZE = -1;
  static final byte[] END = {};

  private static final byte[] NONCE_AND_SALT = seeded(56, 1);

  final Script run;
  final byte[] pledge;
  final byte[] ready;
  final byte[] done;
  private final int level;

  LiveScript(Party sender, Party receiver, int level) throws GeneralSecurityException {
    this.level = level;
    run = new Script(sender, receiver, lock(sender).run(new byte[0]));
    pledge = sender.derive("pledge", run.exchange);
    ready = new SeededKey(run.boxKey).derive("ready", run.exchange, 32).bytes();
    done = new SeededKey(run.boxKey).derive("done", run.exchange, 32).bytes();
  }

  private Recipe lock(Party sender) {
    return sender
        .stage(Recipe.scratch(), "lock")
        .with("level", level)
        .with("random", NONCE_AND_SALT);
  }

  /** Returns what the sender's random source gives. */
  byte[] sendersRandom() {
    return join(run.sender.seed().orElseThrow().bytes(), NONCE_AND_SALT);
  }

  /** Returns what the receiver's random source gives. */
  byte[] receiversRandom() {
    return run.receiver.seed().orElseThrow().bytes();
  }

  byte[] frame1(int lasting) {
    return frame1(run.latch1, lasting);
  }

  byte[] frame1(byte[] latch, int lasting) {
    return join(
        latch, new byte[] {(byte) lasting}, Sha256.hash(ascii("CalibrationLock/1/pledge"), pledge));
  }

  static byte[] frame2(byte[] latch, int lasting) {
    return join(latch, new byte[] {(byte) lasting});
  }

  static byte[] message(long size, byte[] name, byte[] content) {
    return join(
        ByteBuffer.allocate(10).putLong(size).putShort((short) name.length).array(), name, content);
  }

  byte[] box(long size, String name, byte[] content) throws GeneralSecurityException {
    return box(message(size, name.getBytes(UTF_8), content));
  }

  byte[] box(byte[] message) throws GeneralSecurityException {
    return box(message, "CalibrationLock/1/live");
  }

  byte[] box(byte[] message, String associatedData) throws GeneralSecurityException {
    return tail(
        lock(run.sender).with("aad", ascii(associatedData)).run(message), run.latch1.length);
  }

  List<byte[]> fromSender(int lasting, byte[] box) {
    return List.of(frame1(lasting), pledge, run.latch3, box, END);
  }

  List<byte[]> fromReceiver(int lasting) {
    return List.of(frame2(run.latch2, lasting), ready, done);
  }

  /** Returns the bytes of these frames, with others in the place of one. */
  static byte[] replace(List<byte[]> frames, int index, byte[]... others) {
    List<byte[]> changed = new ArrayList<>(frames);
    changed.remove(index);
    changed.addAll(index, List.of(others));
    return LiveFrames.join(changed);
  }

  /** Returns the frames before one, and then only a length. */
  static byte[] claim(List<byte[]> frames, int index, int length) {
    return join(
        LiveFrames.join(frames.subList(0, index)), ByteBuffer.allocate(4).putInt(length).array());
  }

  /** Returns the frames up to one, which lacks its last byte. */
  static byte[] cutIn(List<byte[]> frames, int index) {
    byte[] whole = LiveFrames.join(frames.subList(0, index + 1));
    return cut(whole, whole.length - 1);
  }
}

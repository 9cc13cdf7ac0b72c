package org.calibrationlock;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.Objects;
import javax.crypto.SecretKey;
import org.calibrationlock.internal.cipher.stream.StageRun;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.OneTimeKey;
import org.calibrationlock.spec.StageSpec;

/**
 * Encrypts and decrypts streams, files and channels, in memory that does not grow with the message.
 * Use it to wrap a stream, or to run a stage of an exchange: for other work {@link Encryptor} and
 * {@link Decryptor} are simpler. Prefer it to {@code CipherInputStream} and {@code
 * CipherOutputStream}, which can hide a failed authentication. It does not use {@code Cipher}, so
 * it needs no installed or signed provider.
 *
 * <pre>{@code
 * Path file = Path.of("note.clk");
 * try (OutputStream output = LockStreams.output(Files.newOutputStream(file), key)) {
 *   output.write(message);
 * }
 * try (InputStream input = LockStreams.input(Files.newInputStream(file), key, StageSpec.openOwn())) {
 *   byte[] decrypted = input.readAllBytes();
 * }
 * }</pre>
 *
 * <p>A {@link StageSpec} names the operation: encrypting or decrypting with one key, or one of the
 * four stages of an exchange. Use {@code transfer} to process a whole file or stream on several
 * cores, {@code input} or {@code output} to wrap a stream, and {@code channel} for random access.
 * The mode is Sealed unless a {@link Mode} is given.
 *
 * <p><b>Errors.</b> An exception from your source or sink reaches you unchanged. Any other failure
 * is an {@code IOException} whose cause is what {@code Cipher} would have thrown. After a failure,
 * a stream keeps failing. Sealed mode releases each 16 KiB chunk once it is authenticated, so
 * output is complete only when the input stream has ended, or {@code close} or {@code transfer} has
 * returned normally.
 *
 * <p><b>Associated data</b> is authenticated but not stored, so decrypting needs the same bytes. It
 * may be up to 8 MiB, and applies to one-key messages and to stages 1 and 4.
 *
 * <p><b>Threads.</b> Use a stream from one thread at a time. Any thread may close it.
 */
public final class LockStreams {
  private static final byte[] NO_DATA = {};

  private LockStreams() {}

  /**
   * Returns a stream that reads {@code source} and yields the stage's output. A read throws if the
   * input is invalid. Closing the stream closes the source, and does not check the unread rest.
   *
   * @throws IOException if the key does not suit the stage
   */
  public static InputStream input(InputStream source, SecretKey key, StageSpec stage)
      throws IOException {
    return input(source, key, stage, NO_DATA);
  }

  /**
   * Returns a stream that reads {@code source} and yields the stage's output, authenticating the
   * associated data too. A read throws if the input is invalid. Closing it closes the source.
   *
   * @throws IOException if the key or the associated data does not suit the stage
   */
  public static InputStream input(
      InputStream source, SecretKey key, StageSpec stage, byte[] associatedData)
      throws IOException {
    return start(key, stage, Mode.SEALED, associatedData).input(source);
  }

  /**
   * Returns a stream that reads {@code source} and yields the stage's output in the given mode. The
   * Textbook modes give no secrecy. Closing the stream closes the source.
   *
   * @throws IOException if the key does not suit the stage or the mode
   */
  public static InputStream input(InputStream source, SecretKey key, StageSpec stage, Mode mode)
      throws IOException {
    return start(key, stage, mode, NO_DATA).input(source);
  }

  /**
   * Returns a stream that takes the stage's input and writes its output to {@code sink}. Closing it
   * ends the message, throws if the input was invalid, and closes the sink.
   *
   * <p>Closing makes a valid message of whatever was written, even if your own code failed halfway.
   * To avoid that, use {@code transfer} or {@code input}, which end it only when the source ends.
   *
   * @throws IOException if the key does not suit the stage
   */
  public static OutputStream output(OutputStream sink, SecretKey key, StageSpec stage)
      throws IOException {
    return output(sink, key, stage, NO_DATA);
  }

  /**
   * Returns a stream that takes the stage's input and writes its output to {@code sink},
   * authenticating the associated data too. Closing it ends the message and closes the sink.
   *
   * @throws IOException if the key or the associated data does not suit the stage
   */
  public static OutputStream output(
      OutputStream sink, SecretKey key, StageSpec stage, byte[] associatedData) throws IOException {
    return start(key, stage, Mode.SEALED, associatedData).output(sink);
  }

  /**
   * Returns a stream that takes the stage's input and writes its output to {@code sink} in the
   * given mode. The Textbook modes give no secrecy. Closing it ends the message and closes the
   * sink.
   *
   * @throws IOException if the key does not suit the stage or the mode
   */
  public static OutputStream output(OutputStream sink, SecretKey key, StageSpec stage, Mode mode)
      throws IOException {
    return start(key, stage, mode, NO_DATA).output(sink);
  }

  /**
   * Returns a stream that encrypts to {@code sink} with one key, for {@link StageSpec#openOwn} to
   * decrypt. Closing it ends the message, even after a failure of your own, and closes the sink.
   *
   * @throws IOException if the key is unsuitable or destroyed
   */
  public static OutputStream output(OutputStream sink, SecretKey key) throws IOException {
    return output(sink, key, NO_DATA);
  }

  /**
   * Returns a stream that encrypts to {@code sink} with one key and associated data, for {@link
   * StageSpec#openOwn} to decrypt. Closing it ends the message and closes the sink.
   *
   * @throws IOException if the key is unsuitable or destroyed, or the associated data too long
   */
  public static OutputStream output(OutputStream sink, SecretKey key, byte[] associatedData)
      throws IOException {
    return startCompact(key, associatedData).output(sink);
  }

  /**
   * Runs the stage from file to file, on several cores. The target is created or replaced only on
   * success, readable by its owner alone. A symbolic link to it is followed.
   *
   * <p>At stage 4, and at every stage under a {@link OneTimeKey}, the target is synced to the disk
   * before this returns, so the key can then be destroyed. So is a target that replaces a file.
   *
   * @throws IOException if the key does not suit the stage, the input is invalid or shrinks while
   *     it is read, or a file cannot be used. The target is then unchanged, unless only the last
   *     step failed, the sync of its folder: then it is complete, and the message says so
   */
  public static void transfer(Path source, Path target, SecretKey key, StageSpec stage)
      throws IOException {
    transfer(source, target, key, stage, NO_DATA);
  }

  /**
   * Runs the stage from file to file, authenticating the associated data too. The target is written
   * and synced as by {@link #transfer(Path, Path, SecretKey, StageSpec)}.
   *
   * @throws IOException if the key, the associated data or the input is wrong, or on a file error
   */
  public static void transfer(
      Path source, Path target, SecretKey key, StageSpec stage, byte[] associatedData)
      throws IOException {
    // The caller may destroy its seed next, and the stage can then never be run again.
    boolean sync = stage instanceof StageSpec.Open || key instanceof OneTimeKey;
    FileTransfer.run(source, target, start(key, stage, Mode.SEALED, associatedData), sync);
  }

  /**
   * Encrypts a file with one key, for {@link StageSpec#openOwn} to decrypt. The target is created
   * or replaced only on success, readable by its owner alone.
   *
   * @throws IOException if the key is unsuitable, the source shrinks, or a file cannot be used
   */
  public static void transfer(Path source, Path target, SecretKey key) throws IOException {
    transfer(source, target, key, NO_DATA);
  }

  /**
   * Encrypts a file with one key and associated data, for {@link StageSpec#openOwn} to decrypt. The
   * target is created or replaced only on success, readable by its owner alone.
   *
   * @throws IOException if the key is unsuitable, the associated data too long, or on a file error
   */
  public static void transfer(Path source, Path target, SecretKey key, byte[] associatedData)
      throws IOException {
    FileTransfer.run(source, target, startCompact(key, associatedData), false);
  }

  /**
   * Runs the stage on all of {@code source}, on several cores, and flushes {@code sink}. Neither is
   * closed, and only the calling thread uses them. Whenever the source has no data ready, every
   * complete chunk so far is written and flushed. No worker thread outlives the call.
   *
   * <p>An interrupt ends the call. If the source ignores interrupts, as {@code FileInputStream}
   * does, the call ends when its read returns.
   *
   * @throws IOException if the key does not suit the stage, the input is invalid, a stream fails or
   *     the thread is interrupted. Discard what the sink has received
   */
  public static void transfer(InputStream source, OutputStream sink, SecretKey key, StageSpec stage)
      throws IOException {
    transfer(source, sink, key, stage, Mode.SEALED);
  }

  /**
   * Runs the stage on all of {@code source}, authenticating the associated data too, and flushes
   * {@code sink}. Neither is closed.
   *
   * @throws IOException if the key, the associated data or the input is wrong, or a stream fails
   */
  public static void transfer(
      InputStream source, OutputStream sink, SecretKey key, StageSpec stage, byte[] associatedData)
      throws IOException {
    start(key, stage, Mode.SEALED, associatedData).transferAndClose(source, sink);
  }

  /**
   * Runs the stage on all of {@code source} in the given mode, and flushes {@code sink}. Neither is
   * closed. The Textbook modes give no secrecy.
   *
   * @throws IOException if the key or the input does not suit the stage, or a stream fails
   */
  public static void transfer(
      InputStream source, OutputStream sink, SecretKey key, StageSpec stage, Mode mode)
      throws IOException {
    start(key, stage, mode, NO_DATA).transferAndClose(source, sink);
  }

  /**
   * Encrypts all of {@code source} with one key, for {@link StageSpec#openOwn} to decrypt, and
   * flushes {@code sink}. Neither is closed.
   *
   * @throws IOException if the key is unsuitable or destroyed, or a stream fails
   */
  public static void transfer(InputStream source, OutputStream sink, SecretKey key)
      throws IOException {
    transfer(source, sink, key, NO_DATA);
  }

  /**
   * Encrypts all of {@code source} with one key and associated data, for {@link StageSpec#openOwn}
   * to decrypt, and flushes {@code sink}. Neither is closed.
   *
   * @throws IOException if the key is unsuitable, the associated data too long, or a stream fails
   */
  public static void transfer(
      InputStream source, OutputStream sink, SecretKey key, byte[] associatedData)
      throws IOException {
    startCompact(key, associatedData).transferAndClose(source, sink);
  }

  /**
   * Returns a read-only channel on the decrypted message of a Sealed pass, which starts at the
   * position of {@code source}. A read decrypts only the chunks that it touches, and throws if one
   * is damaged. The size is authenticated before this returns. Closing it closes the source.
   *
   * @param stage {@link StageSpec#open} or {@link StageSpec#openOwn}
   * @throws IOException if the stage is another one, the key is wrong, or the start or the end of
   *     the pass is damaged. The source then stays open
   */
  public static SeekableByteChannel channel(
      SeekableByteChannel source, SecretKey key, StageSpec stage) throws IOException {
    return channel(source, key, stage, NO_DATA);
  }

  /**
   * Returns a read-only channel on the decrypted message of a Sealed pass that has associated data.
   * A read decrypts only the chunks that it touches. Closing the channel closes the source.
   *
   * @param stage {@link StageSpec#open} or {@link StageSpec#openOwn}
   * @throws IOException if the stage is another one, the key or the associated data is wrong, or
   *     the start or the end of the pass is damaged. The source then stays open
   */
  public static SeekableByteChannel channel(
      SeekableByteChannel source, SecretKey key, StageSpec stage, byte[] associatedData)
      throws IOException {
    if (!(stage instanceof StageSpec.Open || stage instanceof StageSpec.OpenOwn)) {
      throw new IOException("a channel reads a message, so its stage must be open or openOwn");
    }
    return start(key, stage, Mode.SEALED, associatedData).channel(source);
  }

  /** Rejects a null stage, which {@link StageRun} would take as a request to encrypt. */
  private static StageRun start(SecretKey key, StageSpec stage, Mode mode, byte[] associatedData)
      throws IOException {
    return new StageRun(key, Objects.requireNonNull(stage, "stage"), mode, associatedData);
  }

  /** Starts one-key encryption in the compact format, as {@code Cipher} does without a spec. */
  private static StageRun startCompact(SecretKey key, byte[] associatedData) throws IOException {
    return new StageRun(key, null, Mode.SEALED, associatedData);
  }
}

package org.calibrationlock;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.Objects;
import javax.crypto.SecretKey;
import org.calibrationlock.internal.cipher.stream.StageRun;
import org.calibrationlock.internal.store.files.AtomicFile;
import org.calibrationlock.internal.store.files.RegularFileInput;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.OneTimeKey;
import org.calibrationlock.spec.StageSpec;

/**
 * Runs any stage on streams, files and channels, in memory that does not grow with the message. The
 * mode is Sealed unless one is given. These calls bypass {@code Cipher}, so they need no installed
 * or signed provider.
 *
 * <p>What a source or a sink throws reaches the caller as it is. Every other fault is an {@code
 * IOException}, whose cause is what {@code Cipher} would have thrown. A stream that has failed
 * stays failed. No byte of a message is handed out before its chunk is authenticated, but chunks
 * before a fault are: treat output as whole only once the input stream has reported its end, or the
 * output stream has closed without an exception.
 *
 * <p>Associated data, up to 8 MiB, belongs to Sealed stages 1 and 4 and to one-key messages. Each
 * stream is for one thread at a time, but any thread may close it.
 */
public final class LockStreams {
  private static final byte[] NONE = {};

  private LockStreams() {}

  /**
   * Returns a stream of the stage's output, whose input is {@code source}. Closing it closes the
   * source, and does not read or check the rest.
   */
  public static InputStream input(InputStream source, SecretKey key, StageSpec stage)
      throws IOException {
    return input(source, key, stage, NONE);
  }

  /** Like {@link #input(InputStream, SecretKey, StageSpec)}, with associated data. */
  public static InputStream input(
      InputStream source, SecretKey key, StageSpec stage, byte[] associatedData)
      throws IOException {
    return run(key, stage, Mode.SEALED, associatedData).input(source);
  }

  /** Like {@link #input(InputStream, SecretKey, StageSpec)}, in the given mode. */
  public static InputStream input(InputStream source, SecretKey key, StageSpec stage, Mode mode)
      throws IOException {
    return run(key, stage, mode, NONE).input(source);
  }

  /**
   * Returns a stream that takes the stage's input, and writes its output to {@code sink}. Closing
   * it ends the message, throws if anything was wrong, and closes the sink.
   *
   * <p>A close seals whatever was written, even if your own code failed halfway. Where that
   * matters, use {@code transfer} or {@code input}, which seal only at the end of their source.
   */
  public static OutputStream output(OutputStream sink, SecretKey key, StageSpec stage)
      throws IOException {
    return output(sink, key, stage, NONE);
  }

  /** Like {@link #output(OutputStream, SecretKey, StageSpec)}, with associated data. */
  public static OutputStream output(
      OutputStream sink, SecretKey key, StageSpec stage, byte[] associatedData) throws IOException {
    return run(key, stage, Mode.SEALED, associatedData).output(sink);
  }

  /** Like {@link #output(OutputStream, SecretKey, StageSpec)}, in the given mode. */
  public static OutputStream output(OutputStream sink, SecretKey key, StageSpec stage, Mode mode)
      throws IOException {
    return run(key, stage, mode, NONE).output(sink);
  }

  /**
   * Like {@link #output(OutputStream, SecretKey, StageSpec)}, and locks a compact own message, as
   * {@code Cipher} does with no spec. {@link StageSpec#openOwn} opens it.
   */
  public static OutputStream output(OutputStream sink, SecretKey key) throws IOException {
    return output(sink, key, NONE);
  }

  /** Like {@link #output(OutputStream, SecretKey)}, with associated data. */
  public static OutputStream output(OutputStream sink, SecretKey key, byte[] associatedData)
      throws IOException {
    return compact(key, associatedData).output(sink);
  }

  /**
   * Runs the stage from file to file, on several cores. The target appears, or is replaced, only
   * when all has gone well; after a failure it is as it was. It is readable by its owner alone, and
   * a symbolic link to it is followed. A source that shrinks while it is read fails the call.
   *
   * <p>At stage 4, and at every stage under a {@link OneTimeKey}, the target is synced to the disk
   * before this returns, so the key can then be destroyed. So is a target that replaces a file. If
   * only the last step fails, the sync of its folder, the complete target stays and this throws.
   */
  public static void transfer(Path source, Path target, SecretKey key, StageSpec stage)
      throws IOException {
    transfer(source, target, key, stage, NONE);
  }

  /** Like {@link #transfer(Path, Path, SecretKey, StageSpec)}, with associated data. */
  public static void transfer(
      Path source, Path target, SecretKey key, StageSpec stage, byte[] associatedData)
      throws IOException {
    // The caller may destroy its seed next, and the stage can then never be run again.
    boolean sync = stage instanceof StageSpec.Open || key instanceof OneTimeKey;
    transfer(source, target, run(key, stage, Mode.SEALED, associatedData), sync);
  }

  /** Like {@link #transfer(Path, Path, SecretKey, StageSpec)}, and locks a compact own message. */
  public static void transfer(Path source, Path target, SecretKey key) throws IOException {
    transfer(source, target, key, NONE);
  }

  /** Like {@link #transfer(Path, Path, SecretKey)}, with associated data. */
  public static void transfer(Path source, Path target, SecretKey key, byte[] associatedData)
      throws IOException {
    transfer(source, target, compact(key, associatedData), false);
  }

  private static void transfer(Path source, Path target, StageRun run, boolean sync)
      throws IOException {
    try (run;
        AtomicFile file = AtomicFile.create(target, AtomicFile.Access.OWNER_ONLY)) {
      try (InputStream input = RegularFileInput.open(source)) {
        run.transfer(input, file.stream());
      }
      if (sync) {
        file.commitSynced(true);
      } else {
        file.commit(true);
      }
    }
  }

  /**
   * Runs the stage on all of {@code source}, on several cores, and flushes {@code sink}. Neither is
   * closed. Only the calling thread uses them, and no other outlives the call. While the source is
   * quiet, every whole chunk so far is written and flushed.
   *
   * <p>An interrupt ends the call. If the source ignores interrupts, as {@code FileInputStream}
   * does, that is when its read returns.
   */
  public static void transfer(InputStream source, OutputStream sink, SecretKey key, StageSpec stage)
      throws IOException {
    transfer(source, sink, key, stage, Mode.SEALED);
  }

  /**
   * Like {@link #transfer(InputStream, OutputStream, SecretKey, StageSpec)}, with associated data.
   */
  public static void transfer(
      InputStream source, OutputStream sink, SecretKey key, StageSpec stage, byte[] associatedData)
      throws IOException {
    try (StageRun run = run(key, stage, Mode.SEALED, associatedData)) {
      run.transfer(source, sink);
    }
  }

  /** Like {@link #transfer(InputStream, OutputStream, SecretKey, StageSpec)}, in the given mode. */
  public static void transfer(
      InputStream source, OutputStream sink, SecretKey key, StageSpec stage, Mode mode)
      throws IOException {
    try (StageRun run = run(key, stage, mode, NONE)) {
      run.transfer(source, sink);
    }
  }

  /**
   * Like {@link #transfer(InputStream, OutputStream, SecretKey, StageSpec)}, and locks a compact
   * own message.
   */
  public static void transfer(InputStream source, OutputStream sink, SecretKey key)
      throws IOException {
    transfer(source, sink, key, NONE);
  }

  /** Like {@link #transfer(InputStream, OutputStream, SecretKey)}, with associated data. */
  public static void transfer(
      InputStream source, OutputStream sink, SecretKey key, byte[] associatedData)
      throws IOException {
    try (StageRun run = compact(key, associatedData)) {
      run.transfer(source, sink);
    }
  }

  /**
   * Returns a read-only channel on the message of a Sealed pass, which starts at the position of
   * {@code source}. A read opens only the chunks that it touches. The size is authenticated before
   * this returns; damage elsewhere shows when it is read. Closing the channel closes the source,
   * which stays open if this throws.
   *
   * @param stage {@link StageSpec#open} or {@link StageSpec#openOwn}
   */
  public static SeekableByteChannel channel(
      SeekableByteChannel source, SecretKey key, StageSpec stage) throws IOException {
    return channel(source, key, stage, NONE);
  }

  /** Like {@link #channel(SeekableByteChannel, SecretKey, StageSpec)}, with associated data. */
  public static SeekableByteChannel channel(
      SeekableByteChannel source, SecretKey key, StageSpec stage, byte[] associatedData)
      throws IOException {
    if (!(stage instanceof StageSpec.Open || stage instanceof StageSpec.OpenOwn)) {
      throw new IOException("a channel reads a message, so its stage must be open or openOwn");
    }
    return run(key, stage, Mode.SEALED, associatedData).channel(source);
  }

  /** A missing stage is a mistake, which must not turn into locking. */
  private static StageRun run(SecretKey key, StageSpec stage, Mode mode, byte[] associatedData)
      throws IOException {
    return new StageRun(key, Objects.requireNonNull(stage, "stage"), mode, associatedData);
  }

  private static StageRun compact(SecretKey key, byte[] associatedData) throws IOException {
    return new StageRun(key, null, Mode.SEALED, associatedData);
  }
}

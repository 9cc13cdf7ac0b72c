package org.calibrationlock;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import javax.crypto.SecretKey;
import org.calibrationlock.io.AtomicFile;
import org.calibrationlock.sealed.BoxStage;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.StageSpec;

/**
 * Runs any stage on streams, files and channels, in memory that does not grow with the message. The
 * mode is Sealed unless one is given. These calls bypass {@code Cipher}, so they need no installed
 * or signed provider.
 *
 * <p>Every fault is an {@code IOException}, whose cause is what {@code Cipher} would have thrown. A
 * stream that has failed stays failed. No byte of a message is handed out before its chunk is
 * authenticated, but chunks before a fault are: treat output as whole only once the input stream
 * has reported its end, or the output stream has closed without an exception.
 *
 * <p>Associated data, up to 8 MiB, belongs to Sealed stages 1 and 4 and to one-key messages. Each
 * stream is for one thread at a time.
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
    return new StageInputStream(source, new StageRun(key, stage, Mode.SEALED, associatedData));
  }

  /** Like {@link #input(InputStream, SecretKey, StageSpec)}, in the given mode. */
  public static InputStream input(InputStream source, SecretKey key, StageSpec stage, Mode mode)
      throws IOException {
    return new StageInputStream(source, new StageRun(key, stage, mode, NONE));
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
    return new StageOutputStream(sink, new StageRun(key, stage, Mode.SEALED, associatedData));
  }

  /** Like {@link #output(OutputStream, SecretKey, StageSpec)}, in the given mode. */
  public static OutputStream output(OutputStream sink, SecretKey key, StageSpec stage, Mode mode)
      throws IOException {
    return new StageOutputStream(sink, new StageRun(key, stage, mode, NONE));
  }

  /**
   * Runs the stage from file to file, on several cores. The target appears, or is replaced, only
   * when all has gone well; after a failure it is as it was. It is readable by its owner alone, and
   * a symbolic link to it is followed.
   */
  public static void transfer(Path source, Path target, SecretKey key, StageSpec stage)
      throws IOException {
    transfer(source, target, key, stage, NONE);
  }

  /** Like {@link #transfer(Path, Path, SecretKey, StageSpec)}, with associated data. */
  public static void transfer(
      Path source, Path target, SecretKey key, StageSpec stage, byte[] associatedData)
      throws IOException {
    try (StageRun run = new StageRun(key, stage, Mode.SEALED, associatedData);
        AtomicFile file = AtomicFile.create(target, AtomicFile.Access.OWNER_ONLY)) {
      try (InputStream input = Files.newInputStream(source)) {
        transfer(input, file.stream(), run);
      }
      file.commit(true);
    }
  }

  /**
   * Runs the stage on all of {@code source}, on several cores, and flushes {@code sink}. Neither is
   * closed. Other threads use them during the call, one at a time, and none afterwards.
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
    try (StageRun run = new StageRun(key, stage, Mode.SEALED, associatedData)) {
      transfer(source, sink, run);
    }
  }

  /** Like {@link #transfer(InputStream, OutputStream, SecretKey, StageSpec)}, in the given mode. */
  public static void transfer(
      InputStream source, OutputStream sink, SecretKey key, StageSpec stage, Mode mode)
      throws IOException {
    try (StageRun run = new StageRun(key, stage, mode, NONE)) {
      transfer(source, sink, run);
    }
  }

  private static void transfer(InputStream source, OutputStream sink, StageRun run)
      throws IOException {
    if (run.stage() instanceof BoxStage stage) {
      try {
        ParallelChunks.run(source, sink, stage.runUpToChunks(source, sink));
      } catch (GeneralSecurityException e) {
        throw StageRun.fault(e);
      }
      sink.flush();
    } else {
      StageOutputStream output = new StageOutputStream(sink, run);
      source.transferTo(output);
      output.finish();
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
    StageRun run = new StageRun(key, stage, Mode.SEALED, associatedData);
    try {
      return new BoxChannel(source, run, (BoxStage) run.stage());
    } catch (IOException | RuntimeException e) {
      run.close();
      throw e;
    }
  }
}

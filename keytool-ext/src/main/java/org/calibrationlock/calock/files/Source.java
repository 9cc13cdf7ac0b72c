package org.calibrationlock.calock.files;

import java.io.ByteArrayInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.calibrationlock.calock.terminal.Descriptors;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.InterruptCheck;
import org.calibrationlock.calock.terminal.StandardStreams;
import org.calibrationlock.calock.terminal.TypedInput;
import org.calibrationlock.console.Terminals;
import org.calibrationlock.internal.armor.ArmorWriter;
import org.calibrationlock.internal.common.BulkInputStream;
import org.calibrationlock.internal.store.files.RegularFileInput;
import org.jspecify.annotations.Nullable;

/**
 * An input file, pipe or standard input. Its exceptions include its name, and it counts the bytes
 * read. It does not delegate methods such as {@code readNBytes}, because the JDK's versions seek,
 * which fails on a pipe.
 */
public final class Source extends BulkInputStream {
  public static final Path STANDARD_INPUT = Terminals.STANDARD_INPUT;

  private final String name;
  private final long size;
  private volatile long bytesRead;
  private volatile InputStream input;

  /** True if the input is the user's terminal, and the user has not been prompted yet. */
  private boolean needsPrompt;

  private long firstReadNanos;
  private boolean reachedEnd;

  private Source(InputStream input, String name, Path path) throws IOException {
    this.input = input;
    this.name = name;
    this.size = input instanceof RegularFileInput file ? file.remainingBytes() : -1;
    this.needsPrompt = size < 0 && TypedInput.isPromptTerminal(path);
    if (size >= Warmup.WORTHWHILE_BYTES) {
      Warmup.start();
    }
  }

  /** Opens a file, or standard input for null. */
  public static Source open(@Nullable Path path) throws Failure {
    String name = path == null ? "standard input" : path.toString();
    try {
      if (Files.isDirectory(path == null ? STANDARD_INPUT : path)) {
        throw new IOException("it is a folder");
      }
      if (path == null && Files.isRegularFile(STANDARD_INPUT)) {
        Descriptors.requireOpen(Descriptors.INPUT);
        FileChannel channel = new FileInputStream(FileDescriptor.in).getChannel();
        return new Source(new RegularFileInput(channel, name), name, STANDARD_INPUT);
      }
      // A socket on standard input cannot be opened by its name.
      if (path == null
          || (!Files.isRegularFile(path) && Descriptors.numberOf(path) == Descriptors.INPUT)) {
        return new Source(StandardStreams.input(), name, STANDARD_INPUT);
      }
      if (Files.isReadable(path) && !Files.isRegularFile(path)) {
        return new Source(StandardStreams.reading(new FileInputStream(path.toFile())), name, path);
      }
      return new Source(RegularFileInput.open(path), name, path);
    } catch (IOException e) {
      throw Failure.cannotRead(name, e);
    }
  }

  /**
   * If the input is the terminal, prompts for a pass and reads up to its END line. Returns this.
   */
  public synchronized Source asPass() throws IOException {
    if (needsPrompt) {
      replaceInput(TypedInput.readPass(ArmorWriter.END));
    }
    return this;
  }

  /** If the input is the terminal, prompts for a message and reads all of it. Returns this. */
  public synchronized Source asMessage() throws IOException {
    if (needsPrompt) {
      replaceInput(TypedInput.readMessage());
    }
    return this;
  }

  private void replaceInput(byte[] text) throws IOException {
    needsPrompt = false;
    input.close();
    input = new ByteArrayInputStream(text);
  }

  public String name() {
    return name;
  }

  /** Returns how much a regular file had left to read when it was opened, or else -1. */
  public long size() {
    return size;
  }

  public long bytesRead() {
    return bytesRead;
  }

  @Override
  public synchronized int read(byte[] bytes, int offset, int length) throws Failure {
    try {
      asMessage();
      if (bytesRead == 0) {
        firstReadNanos = System.nanoTime();
      }
      int read = input.read(bytes, offset, length);
      // Ctrl-C also ends the program that feeds a pipe, which looks like a normal end of input.
      if (read < 0 && size < 0 && !reachedEnd) {
        InterruptCheck.requireNotInterrupted(System.nanoTime() - firstReadNanos);
        reachedEnd = true;
      }
      bytesRead += Math.max(read, 0);
      return read;
    } catch (RegularFileInput.ShrankException e) {
      throw Failure.trouble(
          "cannot read " + name + ": " + e.getReason(),
          "run the command again once nothing else is writing to that file");
    } catch (IOException e) {
      throw Failure.cannotRead(name, e);
    }
  }

  /** Matters for speed: a transfer reads ahead only as far as this allows. */
  @Override
  public synchronized int available() throws IOException {
    return needsPrompt ? 0 : input.available();
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}

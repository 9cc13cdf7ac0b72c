package org.calibrationlock.calock.files;

import java.io.ByteArrayInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.tar.FolderArchive;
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
 * An input file, pipe or standard input, or a folder as a tar archive. Its exceptions include its
 * name, and it counts the bytes read. It does not delegate methods such as {@code readNBytes},
 * because the JDK's versions seek, which fails on a pipe.
 */
public final class Source extends BulkInputStream {
  public static final Path STANDARD_INPUT = Terminals.STANDARD_INPUT;

  private final String name;
  private final long size;
  private final @Nullable String folderName;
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
    this.folderName = null;
    this.needsPrompt = size < 0 && TypedInput.isPromptTerminal(path);
    Warmup.startIfWorthwhile(size);
  }

  private Source(FolderArchive archive, String name) {
    this.input = archive.open();
    this.name = name;
    this.size = archive.archiveBytes();
    this.folderName = archive.name();
    Warmup.startIfWorthwhile(size);
  }

  /**
   * Opens what {@code -in} names, which may be a folder. Call it before creating any output, since
   * that could lie inside the folder.
   */
  public static Source openFileOrFolder(Arguments arguments) throws Failure {
    Path path = arguments.path(Flag.IN);
    return path != null && Files.isDirectory(path)
        ? new Source(FolderInput.survey(path, arguments), path.toString())
        : open(path);
  }

  /** Opens a file, or standard input for null. Refuses a folder. */
  public static Source open(@Nullable Path path) throws Failure {
    String name = path == null ? "standard input" : path.toString();
    if (Files.isDirectory(path == null ? STANDARD_INPUT : path)) {
      throw Failure.trouble(
          "cannot read " + name + ": it is a folder, and a file is needed here",
          "name a file; only -send and -encrypt take a folder, as -in FOLDER");
    }
    try {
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

  public boolean isFolder() {
    return folderName != null;
  }

  /** Returns a folder's own name, even if it was given as ".". Null for any other input. */
  public @Nullable String folderName() {
    return folderName;
  }

  /** Returns how much a regular file or a folder's archive had to read when opened, or else -1. */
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

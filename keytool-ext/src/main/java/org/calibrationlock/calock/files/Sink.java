package org.calibrationlock.calock.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.io.AtomicFile;

/** An open {@link Target}. It names itself in its errors, and a file appears only on commit. */
public final class Sink extends OutputStream {
  private final OutputStream output;
  private final Closeable commit;
  private final Closeable commitSynced;
  private final Closeable discard;
  private final String name;

  private Sink(
      OutputStream output,
      Closeable commit,
      Closeable commitSynced,
      Closeable discard,
      String name) {
    this.output = output;
    this.commit = commit;
    this.commitSynced = commitSynced;
    this.discard = discard;
    this.name = name;
  }

  static Sink of(AtomicFile file, boolean mayReplace, String name) {
    return new Sink(
        file.stream(),
        () -> file.commit(mayReplace),
        () -> file.commitSynced(mayReplace),
        file,
        name);
  }

  static Sink of(OutputStream stream, String name) {
    return new Sink(stream, stream, stream, stream, name);
  }

  @Override
  public void write(int b) throws Failure {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws Failure {
    try {
      output.write(bytes, offset, length);
    } catch (IOException e) {
      throw Failure.cannotWrite(name, e);
    }
  }

  public void commit() throws Failure {
    finish(commit);
  }

  /** Like {@link #commit}, but a new file too is on the disk when this returns. */
  public void commitSynced() throws Failure {
    finish(commitSynced);
  }

  private void finish(Closeable step) throws Failure {
    try {
      step.close();
    } catch (IOException e) {
      throw Failure.cannotWrite(name, e);
    }
  }

  @Override
  public void close() throws IOException {
    discard.close();
  }
}

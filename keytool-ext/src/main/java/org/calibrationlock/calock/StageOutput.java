package org.calibrationlock.calock;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import javax.crypto.SecretKey;
import org.calibrationlock.LockStreams;
import org.calibrationlock.io.ArmorWriter;
import org.calibrationlock.io.AtomicFile.Access;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.StageSpec;

/** Runs a stage into its target: as armor if asked, and as a file only if all goes well. */
final class StageOutput {
  /** As much of a pass 1 as {@link ExchangeId#of} needs. */
  private static final int HEADER_BYTES = 44;

  private final Command command;
  private final Mode mode;
  private final Target target;
  private final boolean opening;
  private final boolean armored;
  private final boolean terminal;
  private final ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);

  StageOutput(Arguments arguments, Mode mode, List<Path> inputs) throws Failure {
    this.command = arguments.command();
    this.mode = mode;
    target = Target.of(arguments.path(Flag.OUT), arguments, inputs);
    opening = command == Command.OPEN;
    armored = arguments.has(Flag.RFC) && !opening;
    terminal = target.isTerminal();
    if (terminal && !armored && !opening) {
      throw Failure.usage(
          "a pass is binary, and " + target.name() + " is a terminal",
          "give -out FILE, or -rfc to write it as text");
    }
  }

  /** Reads {@code input}, and shows the progress through {@code source}, from which it comes. */
  void run(InputStream input, Source source, SecretKey key, StageSpec stage) throws IOException {
    if (terminal && opening) {
      ShortText text = new ShortText();
      LockStreams.transfer(input, text, key, stage, mode);
      target.write(text.checked(), Access.OWNER_ONLY);
      return;
    }
    Progress progress = terminal ? null : new Progress(command.word(), source);
    try (Sink sink = target.open(opening ? Access.OWNER_ONLY : Access.KEEP_OR_DEFAULT)) {
      ArmorWriter armor = armored ? new ArmorWriter(sink) : null;
      LockStreams.transfer(
          input, opening ? sink : keepingHeader(armor == null ? sink : armor), key, stage, mode);
      if (armor != null) {
        armor.finish();
      }
      sink.commit();
    } finally {
      if (progress != null) {
        progress.stop();
      }
    }
  }

  /** Returns the id of the pass 1 that was written. */
  ExchangeId exchangeId() {
    return ExchangeId.of(header.array());
  }

  private OutputStream keepingHeader(OutputStream output) {
    return new FilterOutputStream(output) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        header.put(bytes, offset, Math.min(length, header.remaining()));
        output.write(bytes, offset, length);
      }
    };
  }
}

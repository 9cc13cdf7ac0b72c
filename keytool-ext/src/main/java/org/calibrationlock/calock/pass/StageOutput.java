package org.calibrationlock.calock.pass;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import javax.crypto.SecretKey;
import org.calibrationlock.LockStreams;
import org.calibrationlock.armor.ArmorWriter;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.ShortText;
import org.calibrationlock.calock.files.Sink;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.files.Target;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.console.Progress;
import org.calibrationlock.io.AtomicFile.Access;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.StageSpec;
import org.calibrationlock.wire.Header;

/** Runs a stage into its target: as armor if asked, and as a file only if all goes well. */
public final class StageOutput {
  /** As much of a pass 1 as {@link ExchangeId#of} needs. */
  private final String task;

  private final Mode mode;
  private final Target target;
  private final boolean opening;
  private final boolean armored;
  private final boolean terminal;
  private final ByteBuffer header = ByteBuffer.allocate(Header.BYTES);

  private StageOutput(
      Arguments arguments, Mode mode, List<Path> inputs, boolean opening, boolean armored)
      throws Failure {
    this.task = arguments.command().word();
    this.mode = mode;
    target = Target.of(arguments.path(Flag.OUT), arguments, inputs);
    this.opening = opening;
    this.armored = armored;
    terminal = target.isTerminal();
    if (terminal && !armored && !opening) {
      throw Failure.usage(
          "a pass is binary, and " + target.name() + " is a terminal",
          "give -out FILE, or -rfc to write it as text");
    }
  }

  /** Checks {@code -out} as the place for a pass. It may be none of the inputs. */
  public static StageOutput ofPass(
      Arguments arguments, Mode mode, List<Path> inputs, boolean armored) throws Failure {
    return new StageOutput(arguments, mode, inputs, false, armored);
  }

  /** Checks {@code -out} as the place for an opened file. It may be none of the inputs. */
  public static StageOutput ofMessage(Arguments arguments, Mode mode, List<Path> inputs)
      throws Failure {
    return new StageOutput(arguments, mode, inputs, true, false);
  }

  /** Reads {@code input}, and shows the progress through {@code source}, from which it comes. */
  public void run(InputStream input, Source source, SecretKey key, StageSpec stage)
      throws IOException {
    if (terminal && opening) {
      ShortText text = new ShortText();
      LockStreams.transfer(input, text, key, stage, mode);
      target.write(text.checked(), Access.OWNER_ONLY);
      return;
    }
    Progress progress = terminal ? null : Progress.ofBytes(task, source::count, source.size());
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
        progress.close();
      }
    }
  }

  /** Returns the id of the pass 1 that was written. */
  public ExchangeId exchangeId() {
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

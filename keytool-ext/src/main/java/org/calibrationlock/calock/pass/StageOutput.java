package org.calibrationlock.calock.pass;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.crypto.SecretKey;
import org.calibrationlock.LockStreams;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.Sink;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.files.Target;
import org.calibrationlock.calock.files.TerminalText;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.console.Progress;
import org.calibrationlock.internal.armor.ArmorWriter;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.store.files.AtomicFile.Access;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.StageSpec;
import org.jspecify.annotations.Nullable;

/** Runs a stage into its target: as armor if asked, and as a file only if all goes well. */
public final class StageOutput {
  /** Sees a stage's output on its way, and decides when it appears. */
  public interface Hook {
    /** Commits the sink, which holds the whole output. */
    void commit(Sink sink) throws IOException;

    /** Returns the stream that the stage writes to, before any armor. */
    default OutputStream wrap(OutputStream output) {
      return output;
    }
  }

  private interface Transfer {
    void to(OutputStream output) throws IOException;
  }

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
    run(input, source, key, stage, Sink::commit);
  }

  /** The same, for a command that must save something of its own as the output appears. */
  public void run(InputStream input, Source source, SecretKey key, StageSpec stage, Hook hook)
      throws IOException {
    run(output -> LockStreams.transfer(input, output, key, stage, mode), source, hook);
  }

  /** Locks {@code source} for its owner in the compact form, which has no spec. */
  public void lockCompact(Source source, SecretKey key) throws IOException {
    run(output -> LockStreams.transfer(source, output, key), source, Sink::commit);
  }

  private void run(Transfer transfer, Source source, Hook hook) throws IOException {
    if (terminal && opening) {
      TerminalText text = new TerminalText();
      transfer.to(text);
      try (Sink sink = open()) {
        sink.write(text.toSafeBytes());
        hook.commit(sink);
      }
      return;
    }
    try (Sink sink = open()) {
      ArmorWriter armor = armored ? new ArmorWriter(sink) : null;
      OutputStream output = hook.wrap(armor == null ? sink : armor);
      Progress progress =
          terminal ? null : Progress.ofBytes(task, source::bytesRead, source.size());
      try {
        transfer.to(opening ? output : keepingHeader(output));
      } finally {
        if (progress != null) {
          progress.close();
        }
      }
      if (armor != null) {
        armor.finish();
      }
      hook.commit(sink);
    }
  }

  /** Opens the target. A file appears only if the sink is committed. */
  public Sink open() throws Failure {
    return target.open(opening ? Access.OWNER_ONLY : Access.KEEP_OR_DEFAULT);
  }

  /** Writes a pass that is made already to what {@link #open} gave, and commits it. */
  public void write(Sink sink, byte[] pass) throws IOException {
    if (armored) {
      ArmorWriter armor = new ArmorWriter(sink);
      armor.write(pass);
      armor.finish();
    } else {
      sink.write(pass);
    }
    sink.commit();
  }

  public boolean isStream() {
    return target.isStream();
  }

  /** Returns the file that holds the output, or null if that goes to a pipe or a device. */
  public @Nullable Path file() {
    return target.file();
  }

  public boolean isArmored() {
    return armored;
  }

  /** Returns the files that a command reads, to none of which it may write. */
  public static List<Path> inputs(Arguments arguments, Path keystore) throws Failure {
    List<Path> inputs = new ArrayList<>(List.of(keystore));
    inputs.add(Objects.requireNonNullElse(arguments.path(Flag.IN), Source.STANDARD_INPUT));
    for (Flag flag : List.of(Flag.FOR, Flag.BOX)) {
      if (arguments.has(flag)) {
        inputs.add(Arguments.toPath(arguments.required(flag)));
      }
    }
    return inputs;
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

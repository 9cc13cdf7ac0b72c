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
import org.calibrationlock.calock.files.FolderOutput;
import org.calibrationlock.calock.files.Sink;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.files.Target;
import org.calibrationlock.calock.files.TerminalText;
import org.calibrationlock.calock.tar.Unpacker;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.console.Progress;
import org.calibrationlock.internal.armor.ArmorWriter;
import org.calibrationlock.internal.store.files.AtomicFile.Access;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.StageSpec;
import org.jspecify.annotations.Nullable;

/** Runs a stage and writes to {@code -out}. A file appears only if the stage succeeds. */
public final class StageOutput {
  /** Lets a command observe the output, and save its own state when the output is committed. */
  public interface Hook {
    /** Called once the whole output is written. Must commit the sink. */
    void commit(Sink sink) throws IOException;

    /** Returns the stream for the stage to write to, which sees the bytes before any armor. */
    default OutputStream wrap(OutputStream output) {
      return output;
    }
  }

  /** Writes the whole output, and leaves the stream open. */
  public interface Transfer {
    void to(OutputStream output) throws IOException;
  }

  private final String commandName;
  private final Mode mode;
  private final Target target;
  private final boolean writesMessage;
  private final boolean armored;
  private final boolean toTerminal;

  /** The first bytes written: enough for the header of a pass, or of a tar archive. */
  private final ByteBuffer start = ByteBuffer.allocate(512);

  private StageOutput(
      Arguments arguments,
      Mode mode,
      List<Path> otherInputs,
      boolean writesMessage,
      boolean armored)
      throws Failure {
    this.commandName = arguments.command().word();
    this.mode = mode;
    List<Path> inputs = new ArrayList<>();
    inputs.add(Objects.requireNonNullElse(arguments.path(Flag.IN), Source.STANDARD_INPUT));
    for (Flag flag : List.of(Flag.FOR, Flag.BOX)) {
      if (arguments.has(flag)) {
        inputs.add(Arguments.toPath(arguments.required(flag)));
      }
    }
    for (String name : arguments.values(Flag.TO)) {
      inputs.add(name.equals("-") ? Source.STANDARD_INPUT : Arguments.toPath(name));
    }
    inputs.addAll(otherInputs);
    target = Target.of(arguments.path(Flag.OUT), arguments, inputs);
    this.writesMessage = writesMessage;
    this.armored = armored;
    toTerminal = target.isTerminal();
    if (toTerminal && !armored && !writesMessage) {
      throw Failure.usage(
          "the output is binary, and " + target.name() + " is a terminal",
          "give -out FILE, or -rfc to write it as text");
    }
  }

  /** Prepares to write a pass. Refuses an {@code -out} that is one of the inputs. */
  public static StageOutput ofPass(Arguments arguments, Mode mode, boolean armored) throws Failure {
    return new StageOutput(arguments, mode, List.of(), false, armored);
  }

  /** Prepares to write a decrypted message. Refuses an {@code -out} that is one of the inputs. */
  public static StageOutput ofMessage(Arguments arguments, Mode mode, Path... otherInputs)
      throws Failure {
    return new StageOutput(arguments, mode, List.of(otherInputs), true, false);
  }

  /** Runs the stage on {@code input}. The progress bar follows {@code source}, its file. */
  public void run(InputStream input, Source source, SecretKey key, StageSpec stage)
      throws IOException {
    run(input, source, key, stage, Sink::commit);
  }

  /** Runs the stage, and lets {@code hook} commit the output. */
  public void run(InputStream input, Source source, SecretKey key, StageSpec stage, Hook hook)
      throws IOException {
    run(output -> LockStreams.transfer(input, output, key, stage, mode), source, hook);
  }

  /** Encrypts {@code source} for the key's owner in the compact form, which has no StageSpec. */
  public void lockCompact(Source source, SecretKey key) throws IOException {
    run(output -> LockStreams.transfer(source, output, key), source);
  }

  /** Runs work that has no StageSpec. The progress bar follows {@code source}. */
  public void run(Transfer transfer, Source source) throws IOException {
    run(transfer, source, Sink::commit);
  }

  private void run(Transfer transfer, Source source, Hook hook) throws IOException {
    if (toTerminal && writesMessage) {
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
          toTerminal ? null : Progress.ofBytes(commandName, source::bytesRead, source.size());
      try {
        transfer.to(recordingStart(output));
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
    return target.open(writesMessage ? Access.OWNER_ONLY : Access.KEEP_OR_DEFAULT);
  }

  /** Writes a finished pass to a sink from {@link #open}, and commits it. */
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

  /** Returns the id of the pass 1 that was written. */
  public ExchangeId exchangeId() {
    return ExchangeId.of(start.array());
  }

  /** Says how to unpack the message that was written, if it seems to be a folder. */
  public void explainIfArchive() {
    if (!target.unpacks() && Unpacker.looksLikeArchive(start.array())) {
      FolderOutput.explainHowToUnpack(file());
    }
  }

  private OutputStream recordingStart(OutputStream output) {
    return new FilterOutputStream(output) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        start.put(bytes, offset, Math.min(length, start.remaining()));
        output.write(bytes, offset, length);
      }
    };
  }

  /** Returns the line that introduces the other side's command. */
  public String sendInstruction(int pass, Object recipient) {
    Path file = file();
    return "Send %s (pass %s) to %s, who runs:"
        .formatted(file == null ? "this output" : file, pass, recipient);
  }

  /** Returns the name under which the other side gets the output: without its folder. */
  public String sentFile(int pass) {
    return sentFile("PASS" + pass);
  }

  /** Returns that name, or the placeholder if the output has none that a shell takes unquoted. */
  public String sentFile(String placeholder) {
    Path file = file();
    return Report.shellWord(file == null ? null : file.getFileName(), placeholder);
  }

  /** Suggests a name for a later pass, which will be text if this one is. */
  public String laterFile(int pass) {
    return "pass" + pass + (armored ? ".txt" : ".bin");
  }
}

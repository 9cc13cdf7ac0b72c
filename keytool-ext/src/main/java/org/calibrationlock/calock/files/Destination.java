package org.calibrationlock.calock.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.args.LocaleEncoding;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.internal.store.files.AtomicFile;
import org.calibrationlock.internal.store.files.AtomicFile.Access;
import org.calibrationlock.internal.store.files.NotSyncedException;
import org.calibrationlock.internal.store.files.StorePaths;
import org.jspecify.annotations.Nullable;

/** Where a received file goes. It is checked before any connection, and closing it drops a part. */
public interface Destination extends Closeable {
  /** Checks {@code -out}, which may be none of the inputs, or else the current folder. */
  static Destination of(Arguments arguments, List<Path> inputs) throws IOException {
    if (!arguments.has(Flag.OUT)) {
      return new InFolder(Path.of(""), KeystoreLocation.find(arguments).orElse(null));
    }
    Target target = Target.of(arguments.path(Flag.OUT), arguments, inputs);
    return target.isTerminal() ? new OnTerminal(target) : new AtTarget(target);
  }

  /** Returns the folder that takes the file, or null for a stream. */
  @Nullable Path folder();

  OutputStream open(String offeredName) throws IOException;

  /** Makes the file last, and returns the end of a sentence that says where it is. */
  String commit() throws IOException;

  default long freeBytes() {
    Path folder = folder();
    try {
      return folder == null ? Long.MAX_VALUE : Files.getFileStore(folder).getUsableSpace();
    } catch (IOException unknown) {
      return Long.MAX_VALUE;
    }
  }

  /** Under a name from {@link FileNames}, which is chosen only once the file is whole. */
  final class InFolder implements Destination {
    private static final String NAME = "a file in the current folder";

    private final Path folder;
    private final @Nullable Path keystore;
    private @Nullable AtomicFile file;
    private String offered = "";

    InFolder(Path folder, @Nullable Path keystore) throws IOException {
      LocaleEncoding.requireIntactFolder(System.getProperty("user.dir"), "the current folder");
      this.folder = folder.toAbsolutePath();
      this.keystore = keystore;
      create().close();
    }

    private AtomicFile create() throws Failure {
      try {
        return AtomicFile.createIn(folder);
      } catch (IOException e) {
        throw Failure.cannotWrite(NAME, e);
      }
    }

    @Override
    public Path folder() {
      return folder;
    }

    @Override
    public OutputStream open(String offeredName) throws Failure {
      offered = offeredName;
      file = create();
      return Sink.of(file.stream(), NAME);
    }

    @Override
    public String commit() throws Failure {
      try {
        Iterable<String> names =
            () -> FileNames.candidates(offered).stream().filter(this::avoidsKeystore).iterator();
        Path place = Objects.requireNonNull(file).commitUnder(names);
        boolean asOffered =
            offered.isEmpty() || offered.equals(String.valueOf(place.getFileName()));
        return "saved as "
            + place
            + (asOffered ? "" : " (the sender's name for it is taken, or not safe here)");
      } catch (NotSyncedException e) {
        throw Failure.cannotWrite(String.valueOf(e.getFile()), e);
      } catch (IOException e) {
        throw Failure.cannotWrite(NAME, e);
      }
    }

    private boolean avoidsKeystore(String name) {
      return keystore == null || !StorePaths.isReserved(folder.resolve(name), keystore);
    }

    @Override
    public void close() throws IOException {
      if (file != null) {
        file.close();
      }
    }
  }

  /** In the file or the stream that {@code -out} names. */
  final class AtTarget implements Destination {
    private final Target target;
    private @Nullable Sink sink;

    AtTarget(Target target) throws IOException {
      this.target = target;
      if (target.isStream()) {
        sink = target.open(Access.OWNER_ONLY);
      } else {
        // Only a trial: no temporary file should lie there for as long as a listener waits.
        target.requireStorable();
      }
    }

    @Override
    public @Nullable Path folder() {
      return target.folder();
    }

    @Override
    public OutputStream open(String offeredName) throws Failure {
      if (sink == null) {
        sink = target.open(Access.OWNER_ONLY);
      }
      return sink;
    }

    @Override
    public String commit() throws Failure {
      Objects.requireNonNull(sink).commitSynced();
      return (target.isStream() ? "written to " : "saved as ") + target.name();
    }

    @Override
    public void close() throws IOException {
      if (sink != null) {
        sink.close();
      }
    }
  }

  /** On the screen, once it is known to be short, plain text. */
  final class OnTerminal implements Destination {
    private final Target target;
    private final TerminalText text = new TerminalText();

    OnTerminal(Target target) {
      this.target = target;
    }

    @Override
    public @Nullable Path folder() {
      return null;
    }

    @Override
    public OutputStream open(String offeredName) {
      return text;
    }

    @Override
    public String commit() throws IOException {
      target.write(text.toSafeBytes(), Access.OWNER_ONLY);
      return "shown above";
    }

    @Override
    public void close() {}
  }
}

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
import org.calibrationlock.calock.tar.Unpacker;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.store.files.AtomicFile;
import org.calibrationlock.internal.store.files.AtomicFile.Access;
import org.calibrationlock.internal.store.files.NotSyncedException;
import org.calibrationlock.internal.store.files.StorePaths;
import org.jspecify.annotations.Nullable;

/**
 * Where a live transfer puts the received file or folder. It is checked before any connection is
 * made. Closing it before {@link #commit} discards what has arrived.
 */
public abstract class Destination implements Closeable {
  /**
   * What became of the message.
   *
   * @param phrase for the user, such as "saved as x"
   * @param path the file or the folder, or null for a stream
   */
  public record Stored(String phrase, @Nullable Path path, boolean unpacked) {}

  private final @Nullable Path folder;

  private Destination(@Nullable Path folder) {
    this.folder = folder;
  }

  /** Returns what {@code -out} names, or else the current folder. */
  public static Destination of(Arguments arguments) throws IOException {
    if (!arguments.has(Flag.OUT)) {
      LocaleEncoding.requireIntactFolder(System.getProperty("user.dir"), "the current folder");
      // A stranger's archive is unpacked only on request.
      boolean mayUnpack = arguments.has(Flag.UNPACK) || !arguments.has(Flag.ANYPEER);
      return new CurrentFolder(KeystoreLocation.find(arguments).orElse(null), mayUnpack);
    }
    return new NamedOutput(Target.of(arguments.path(Flag.OUT), arguments, List.of()));
  }

  /** Opens the output, given the sender's name for the message. */
  public abstract OutputStream open(OfferedName offered) throws IOException;

  /** Syncs the complete file or folder, and gives it its name. */
  public abstract Stored commit() throws IOException;

  /** Returns the folder that receives the file, or null for a stream. */
  public @Nullable Path folder() {
    return folder;
  }

  /** Returns the free space in that folder, or {@code Long.MAX_VALUE} if it is unknown. */
  public long freeBytes() {
    try {
      return folder == null ? Long.MAX_VALUE : Files.getFileStore(folder).getUsableSpace();
    } catch (IOException unknown) {
      return Long.MAX_VALUE;
    }
  }

  /** Saves under the first free name from {@link FileNames}, chosen once all has arrived. */
  private static final class CurrentFolder extends Destination {
    private static final String NAME = "a file in the current folder";
    private static final Path FOLDER = Path.of("").toAbsolutePath();

    private final @Nullable Path keystore;
    private final boolean mayUnpack;
    private AtomicFile file;
    private @Nullable Unpacker unpacker;
    private String offered = "";

    CurrentFolder(@Nullable Path keystore, boolean mayUnpack) throws IOException {
      super(FOLDER);
      this.keystore = keystore;
      this.mayUnpack = mayUnpack;
      // Only a test that the folder is writable: a listener may wait a long time for its file.
      file = createFile();
      file.close();
    }

    private static AtomicFile createFile() throws Failure {
      try {
        return AtomicFile.createIn(FOLDER);
      } catch (IOException e) {
        throw Failure.cannotWrite(NAME, e);
      }
    }

    @Override
    public OutputStream open(OfferedName offeredName) throws Failure {
      if (offeredName.isFolder() && mayUnpack) {
        offered = offeredName.name();
        unpacker = Unpacker.in(FOLDER);
        return unpacker;
      }
      offered = offeredName.fileName();
      file = createFile();
      return new Sink(file, false, NAME);
    }

    @Override
    public Stored commit() throws Failure {
      Path saved =
          commitUnder(
              () -> FileNames.candidates(offered).stream().filter(this::isAllowed).iterator());
      boolean asOffered = offered.isEmpty() || offered.equals(String.valueOf(saved.getFileName()));
      String remark = asOffered ? "" : " (the sender's name for it is taken, or not safe here)";
      return new Stored("saved as " + saved + remark, saved, unpacker != null);
    }

    private Path commitUnder(Iterable<String> names) throws Failure {
      if (unpacker != null) {
        Path saved = unpacker.commitUnder(names);
        unpacker.warnings().forEach(Report::warn);
        return saved;
      }
      try {
        return file.commitUnder(names);
      } catch (NotSyncedException e) {
        throw Failure.cannotWrite(String.valueOf(e.getFile()), e);
      } catch (IOException e) {
        throw Failure.cannotWrite(NAME, e);
      }
    }

    private boolean isAllowed(String name) {
      return keystore == null || !StorePaths.isReserved(FOLDER.resolve(name), keystore);
    }

    @Override
    public void close() throws IOException {
      (unpacker == null ? file : unpacker).close();
    }
  }

  /** Writes to the file, folder, stream or terminal that {@code -out} names. */
  private static final class NamedOutput extends Destination {
    private final Target target;
    private final @Nullable TerminalText text;
    private @Nullable Sink sink;

    NamedOutput(Target target) throws IOException {
      super(folderOf(target.file()));
      this.target = target;
      text = target.isTerminal() ? new TerminalText() : null;
      if (!target.isStream()) {
        // Not opened yet, so that no temporary file exists while a listener waits.
        target.requireStorable();
      } else if (text == null) {
        sink = target.open(Access.OWNER_ONLY);
      }
    }

    private static @Nullable Path folderOf(@Nullable Path file) {
      return file == null ? null : file.toAbsolutePath().getParent();
    }

    @Override
    public OutputStream open(OfferedName offered) throws Failure {
      if (text != null) {
        return text;
      }
      if (sink == null) {
        sink = target.open(Access.OWNER_ONLY);
      }
      return sink;
    }

    @Override
    public Stored commit() throws IOException {
      if (text != null) {
        target.write(text.toSafeBytes(), Access.OWNER_ONLY);
        return new Stored("shown above", null, false);
      }
      Objects.requireNonNull(sink).commitSynced();
      String phrase = (target.isStream() ? "written to " : "saved as ") + target.name();
      return new Stored(phrase, target.file(), target.unpacks());
    }

    @Override
    public void close() throws IOException {
      if (sink != null) {
        sink.close();
      }
    }
  }
}

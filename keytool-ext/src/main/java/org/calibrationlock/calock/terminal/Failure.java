package org.calibrationlock.calock.terminal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.util.Objects;
import org.calibrationlock.internal.store.StoreException;
import org.calibrationlock.internal.store.files.NotSyncedException;
import org.jspecify.annotations.Nullable;

/**
 * An error for the user: a message, a hint and an exit status. It extends {@code IOException} so
 * that it can be thrown through streams.
 */
public final class Failure extends IOException {
  private static final long serialVersionUID = 1;

  private final int status;
  private final String hint;

  private Failure(int status, String message, String hint, @Nullable Throwable cause) {
    super(message, cause);
    this.status = status;
    this.hint = hint;
  }

  /** Status 1: the input or the peer is refused. */
  public static Failure refused(String message, String hint) {
    return new Failure(1, message, hint, null);
  }

  /** Status 2: the command line is wrong. */
  public static Failure usage(String message, String hint) {
    return new Failure(2, message, hint, null);
  }

  /** Status 3: a problem with a file, an alias, a password, the keystore or a connection. */
  public static Failure trouble(String message, String hint) {
    return new Failure(3, message, hint, null);
  }

  public static Failure cannotRead(Object name, IOException cause) {
    if (cause instanceof Failure known) {
      return known;
    }
    return new Failure(
        3,
        "cannot read " + name + ": " + reason(cause),
        "check its name and its permissions",
        cause);
  }

  public static Failure cannotWrite(Object name, IOException cause) {
    if (cause instanceof Failure known) {
      return known;
    }
    if (cause instanceof NotSyncedException unsynced) {
      return new Failure(
          3,
          unsynced.getFile() + ": " + unsynced.getReason(),
          "the disk may be failing; check it, and copy that file to another one",
          cause);
    }
    return new Failure(
        3,
        "cannot write " + name + ": " + reason(cause),
        "check that its folder exists, may be written to and has room",
        cause);
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileAlreadyExistsException) {
      return "it appeared while calock was working";
    }
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return Objects.requireNonNullElse(reason, "input or output failed");
  }

  /** Converts any exception to a failure, by the first cause that has a known status. */
  public static Failure of(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      String message = Objects.requireNonNullElse(cause.getMessage(), "no cause is given");
      if (cause instanceof Failure failure) {
        return failure;
      }
      if (cause instanceof StoreException store) {
        return trouble(message, hint(store.problem()));
      }
      if (cause instanceof InvalidKeyException) {
        return trouble(message, "choose another key; calock -list shows the kind of each");
      }
      if (cause instanceof GeneralSecurityException) {
        return refused(
            message,
            "check the key with -alias, and see what the pass says with calock -printpass; if it was damaged, have it sent again");
      }
    }
    return thrown instanceof IOException e
        ? trouble(reason(e), "check the files, and run the command again")
        : refused(
            "unexpected " + thrown.getClass().getSimpleName(),
            "run it again with -v, and report what that shows");
  }

  private static String hint(StoreException.Problem reason) {
    return switch (reason) {
      case WRONG_PASSWORD -> "check the password, and that -keystore names the right file";
      case UNUSABLE_PASSWORD -> "use letters, digits, spaces and punctuation from ASCII";
      case UNREADABLE ->
          "check -keystore; keytool -importkeystore copies a store that you trust to a new PKCS12 one";
      case NO_SUCH_ALIAS, WRONG_KIND -> "calock -list shows the entries and their kinds";
      case ALIAS_EXISTS -> "choose another alias, or first move that entry away with -changealias";
      case UNUSABLE_ALIAS -> "choose a short, plain name";
    };
  }

  public int status() {
    return status;
  }

  public String hint() {
    return hint;
  }
}

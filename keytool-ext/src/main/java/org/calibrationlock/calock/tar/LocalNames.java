package org.calibrationlock.calock.tar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.calibrationlock.calock.terminal.Failure;

/** Converts between the names in an archive and the paths of a file system, without loss. */
public final class LocalNames {
  private static final Pattern WINDOWS_DEVICE =
      Pattern.compile(
          "(?is)(CON|PRN|AUX|NUL|CONIN\\$|CONOUT\\$|(COM|LPT)[0-9\u00B9\u00B2\u00B3]) *([.:].*)?");

  private static final Pattern WINDOWS_FORBIDDEN = Pattern.compile("[\\\\:<>\"|?*\\x00-\\x1F]");

  private LocalNames() {}

  /** Windows treats these names as devices, in any folder and with any extension. */
  public static boolean isReservedOnWindows(String name) {
    return WINDOWS_DEVICE.matcher(name).matches();
  }

  /** Returns the path for an entry, which is a direct child of the folder. */
  static Path child(Path folder, TarEntry entry) throws Failure {
    if (folder.getFileSystem().getSeparator().equals("\\")) {
      requireValidOnWindows(entry);
    }
    try {
      return folder.resolve(entry.lastPart());
    } catch (InvalidPathException e) {
      throw notInLocale(entry, "name");
    }
  }

  /** Windows would not refuse all of these: it takes some to mean another file, or a device. */
  private static void requireValidOnWindows(TarEntry entry) throws Failure {
    String name = entry.lastPart();
    Matcher forbidden = WINDOWS_FORBIDDEN.matcher(name);
    if (entry.kind() == TarEntry.Kind.LINK) {
      throw Refusals.cannotStore(entry.name(), "it is a link, and calock makes none on Windows");
    } else if (forbidden.find()) {
      throw Refusals.cannotStore(
          entry.name(), "Windows allows no " + forbidden.group() + " in a name");
    } else if (name.endsWith(".") || name.endsWith(" ")) {
      throw Refusals.cannotStore(
          entry.name(), "Windows allows no dot or space at the end of a name");
    } else if (isReservedOnWindows(name)) {
      throw Refusals.cannotStore(entry.name(), "Windows reserves that name for a device");
    }
  }

  static Path linkTarget(FileSystem system, TarEntry link) throws Failure {
    try {
      return exactPath(system, link.linkTarget());
    } catch (InvalidPathException e) {
      throw notInLocale(link, "target");
    }
  }

  private static Failure notInLocale(TarEntry entry, String what) {
    return Refusals.cannotStore(
        entry.name(),
        "Java cannot write its "
            + what
            + " in this locale; a UTF-8 one, such as LC_ALL=C.UTF-8, can");
  }

  /**
   * Java drops a final slash from a path, and so would turn a link to "docs/" into another link,
   * which git then lists as changed. Only a path that is made from a URI keeps it.
   */
  private static Path exactPath(FileSystem system, String text) {
    Path plain = system.getPath(text);
    if (plain.toString().equals(text) || !system.equals(FileSystems.getDefault())) {
      return plain;
    }
    String relative = text.startsWith("/") ? text.substring(1) : text;
    String escaped = HexFormat.of().withPrefix("%").formatHex(relative.getBytes(UTF_8));
    Path exact = Path.of(URI.create("file:///" + escaped));
    if (!text.startsWith("/")) {
      exact = exact.subpath(0, exact.getNameCount());
    }
    return exact.toString().equals(text) ? exact : plain;
  }

  /**
   * Returns whether a path's text is its real name. Java decodes a name in the locale's encoding,
   * and puts U+FFFD for each byte that is invalid there. On Windows, half a surrogate pair is
   * valid.
   */
  static boolean isReadable(Path path) {
    String text = path.toString();
    try {
      return text.equals(new String(text.getBytes(UTF_8), UTF_8))
          && (text.indexOf('\uFFFD') < 0 || exactPath(path.getFileSystem(), text).equals(path));
    } catch (InvalidPathException notInThisLocale) {
      return false;
    }
  }
}

package org.calibrationlock.calock;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Makes a folder to send, and compares folders. */
public final class SampleFolder {
  /** The last file of the sample, whose content spans many chunks. */
  public static final String LARGE_FILE = "z/large.bin";

  private SampleFolder() {}

  /** Makes a folder with three files, an empty folder and a link. */
  public static Path create(Path folder) throws IOException {
    Files.createDirectories(folder.resolve("empty"));
    Files.createDirectories(folder.resolve("z"));
    Files.writeString(folder.resolve("note.txt"), "hello");
    Files.createFile(folder.resolve(".hidden"));
    Files.createSymbolicLink(folder.resolve("link"), Path.of("note.txt"));
    byte[] bytes = new byte[200_000];
    new Random(1).nextBytes(bytes);
    Files.write(folder.resolve(LARGE_FILE), bytes);
    return folder;
  }

  /** Maps each name inside a folder to its kind and content. It follows no link. */
  public static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.toList()) {
        contents.put(folder.relativize(path).toString(), describe(path));
      }
    }
    return contents;
  }

  private static String describe(Path path) throws IOException {
    BasicFileAttributes kind =
        Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    if (kind.isSymbolicLink()) {
      return "link to " + Files.readSymbolicLink(path);
    }
    return kind.isDirectory() ? "folder" : "file " + Arrays.hashCode(Files.readAllBytes(path));
  }
}

package org.calibrationlock.calock.tar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.calibrationlock.calock.tar.Forgery.top;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.calibrationlock.calock.terminal.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** One archive for each rule of the format. None may leave a trace. */
class RefusedArchiveTest {
  private static final String TOO_LONG = "top/" + "n".repeat(4093);

  @TempDir Path folder;

  static Stream<Arguments> names() {
    return Stream.of(
        arguments("\"/top/a\" has an absolute name", top().file("/top/a", "x").end()),
        arguments("\"/\" has an absolute name", new Forgery().folder("/").end()),
        arguments(
            "\"/top/b\" has an absolute name",
            top().extended("path=/top/b").file("top/a", "").end()),
        arguments("\"/top/a\" has an absolute name", top().patched("a", 345, "/top").end()),
        arguments("\"top/../victim\" has \"..\"", top().file("top/../victim", "x").end()),
        arguments("\"top/../\" has \"..\"", top().folder("top/../").end()),
        arguments("\"../\" has \"..\"", new Forgery().folder("../").end()),
        arguments("\"./\" has \".\"", new Forgery().folder("./").end()),
        arguments("\"top/./a\" has \".\"", top().file("top/./a", "").end()),
        arguments("\"top//a\" has an empty part", top().file("top//a", "").end()),
        arguments("\"top/a//\" has an empty part", top().folder("top/a//").end()),
        arguments("\"top/a/\" is not a folder", top().file("top/a/", "").end()),
        arguments("\"top/a/\" is not a folder", top().link("top/a/", "b").end()),
        arguments("\"\" has a name of 0 bytes", top().file("", "").end()),
        arguments("\"\" has a name of 0 bytes", top().extended("path=").file("top/a", "").end()),
        arguments("nnn\" has a name of 4097 bytes", top().file(TOO_LONG, "").end()),
        arguments(
            "\"top/a\0b\" has a NUL", top().extended("path=top/a\0b").file("top/a", "").end()),
        arguments("has a name that is not UTF-8", top().patched("top/a", 4, "\u00ff").end()),
        arguments("has a name that is not UTF-8", top().patched("top/a", 4, "\u00c0\u00af").end()),
        arguments(
            "has a name that is not UTF-8", top().patched("top/a", 4, "\u00ed\u00a0\u0080").end()),
        arguments("\"top/a\" has a link target of 0", top().link("top/a", "").end()),
        arguments("\"top/a\" has a link target of 4097", top().link("top/a", TOO_LONG).end()),
        arguments(
            "\"top/a\" has a link target that is not",
            top().patched("top/a", 156, "2\u00ff").end()),
        arguments(
            "\"top/a\" has a NUL in its link",
            top().extended("linkpath=a\0").link("top/a", "b").end()));
  }

  static Stream<Arguments> order() {
    return Stream.of(
        arguments("\"a\" comes first", new Forgery().file("a", "x").end()),
        arguments("\"top\" comes first", new Forgery().link("top", "..").end()),
        arguments("\"top/a\" comes first", new Forgery().folder("top/a/").end()),
        arguments("\"victim\" is out of place", top().file("victim", "x").end()),
        arguments("\"top\" is out of place", top().folder("top/").end()),
        arguments("\"topmost/a\" is out of place", top().file("topmost/a", "").end()),
        arguments("\"top/a/b\" is out of place", top().file("top/a/b", "").end()),
        arguments("\"top/a/b\" is out of place", top().file("top/a", "").file("top/a/b", "").end()),
        arguments(
            "\"top/a/c\" is out of place",
            top().folder("top/a/").folder("top/b/").file("top/a/c", "").end()),
        arguments(
            "\"top/up/new\" is out of place",
            top().link("top/up", "..").file("top/up/new", "x").end()),
        arguments(
            "\"top/up\" comes twice",
            top().link("top/up", "..").folder("top/up/").file("top/up/new", "x").end()),
        arguments(
            "\"top/a\" comes twice", top().link("top/a", "../victim").file("top/a", "x").end()),
        arguments("\"top/a\" comes twice", top().link("top/a", "../new").file("top/a", "x").end()),
        arguments("\"top/a\" comes twice", top().file("top/a", "1").file("top/a", "2").end()),
        arguments("\"top/a\" comes twice", top().folder("top/a/").folder("top/a").end()),
        arguments("\"top/a\" comes twice", top().folder("top/a/").link("top/a", "..").end()));
  }

  static Stream<Arguments> headers() {
    byte[] damaged = top().file("top/a", "").end();
    damaged[512 + 104]++;
    return Stream.of(
        arguments("\"top/a\" is a hard link", top().entry('1', "top/a", 0, "../victim").end()),
        arguments("\"top/a\" is a device", top().entry('3', "top/a", 0, "").end()),
        arguments("\"top/a\" is a device", top().entry('4', "top/a", 0, "").end()),
        arguments("\"top/a\" is a pipe", top().entry('6', "top/a", 0, "").end()),
        arguments("\"top/a\" is of type '7'", top().entry('7', "top/a", 0, "").end()),
        arguments("\"top/a\" is of type 'L'", top().entry('L', "top/a", 0, "").end()),
        arguments("\"top/a\" is of type byte 0", top().entry('\0', "top/a", 0, "").end()),
        arguments("\"top/a\" is a sparse file", top().entry('S', "top/a", 0, "").end()),
        arguments("\"all\" is a global header", top().entry('g', "all", 0, "").end()),
        arguments("\"top/a\" has a header with a wrong checksum", damaged),
        arguments(
            "\"top/a\" has a header that is not in the POSIX",
            top().patched("top/a", 257, "ustar  \0").end()),
        arguments("\"top/a/\" has a size of 512", top().entry('5', "top/a/", 512, "").end()),
        arguments("\"top/a\" has a size of 1", top().extended("size=1").link("top/a", "b").end()),
        arguments("\"top/a\" has an invalid size", top().patched("top/a", 124, "\u0080").end()),
        arguments("\"top/a\" has an invalid size", top().patched("top/a", 126, " ").end()),
        arguments("\"top/a\" has an invalid time", top().patched("top/a", 136, "8").end()),
        arguments("\"top/a\" has an invalid mode", top().patched("top/a", 100, "-").end()));
  }

  static Stream<Arguments> extendedHeaders() {
    Stream<Arguments> malformed =
        Stream.of(
                "0 a=b\n",
                "5 a=b\n",
                "7 a=b\n",
                "6 a=bc",
                "6 abc\n",
                "5 =b\n",
                "6 a=b\n\0",
                "99999999999 a=b\n",
                "-6 a=b\n")
            .map(
                text ->
                    arguments(
                        "\"top/a\" has a malformed",
                        top().rawExtended(text.getBytes(UTF_8)).file("top/a", "").end()));
    return Stream.concat(
        malformed,
        Stream.of(
            withRecords("is a sparse file", "GNU.sparse.major=1"),
            withRecords("is a sparse file", "SCHILY.realsize=9"),
            withRecords("has more than one size", "size=0", "size=0"),
            withRecords("has an invalid size", "size=-1"),
            withRecords("has an invalid size", "size=+0"),
            withRecords("has an invalid size", "size=" + Long.MAX_VALUE),
            withRecords("has an invalid time", "mtime=1e9"),
            arguments(
                "\"extended\" is a second extended",
                top().extended("a=b").extended("a=b").file("top/a", "").end()),
            arguments(
                "\"big\" is an extended header whose size",
                top().entry('x', "big", 65_537, "").end()),
            arguments("belongs to no entry", top().extended("path=top/a").end())));
  }

  private static Arguments withRecords(String problem, String... records) {
    return arguments("\"top/a\" " + problem, top().extended(records).file("top/a", "").end());
  }

  static Stream<Arguments> ends() {
    return Stream.of(
        arguments("is not a folder", new byte[0]),
        arguments("is not a folder", new Forgery().end()),
        arguments("is not a folder", "a letter\n".repeat(100).getBytes(UTF_8)),
        arguments("cut short after its entry \"top\"", top().cut()),
        arguments("cut short after its entry \"top\"", top().raw(new byte[1023]).cut()),
        arguments("cut short in its entry \"top/a\"", top().entry('0', "top/a", 5000, "").end()),
        arguments("data follows its end", top().raw(new byte[512]).file("top/a", "").end()),
        arguments("data follows its end", top().raw(new byte[5000]).raw(new byte[] {1}).cut()));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource({"names", "order", "headers", "extendedHeaders", "ends"})
  void refusalNamesTheEntryAndLeavesNothing(String message, byte[] archive) throws IOException {
    Files.writeString(folder.resolve("victim"), "untouched");

    Failure failure = Trees.failureOf(archive, folder.resolve("target"));

    assertThat(failure).hasMessageContaining(message);
    assertThat(failure.status()).isEqualTo(1);
    assertThat(failure.hint()).doesNotContain("-out");
  }

  @Test
  void noShortenedArchiveIsTaken() {
    byte[] archive = top().extended("mtime=1").file("top/a", "content").end();
    for (int length = 0; length < archive.length; length++) {
      ByteBuffer start = ByteBuffer.wrap(archive, 0, length);
      TarReader reader = new TarReader(new Ignoring());
      assertThatThrownBy(
              () -> {
                reader.read(start);
                reader.finish();
              })
          .isInstanceOf(Failure.class);
    }
  }

  @Test
  void entryAfterTheMillionthIsRefused() throws IOException {
    TarReader reader = new TarReader(new Ignoring());
    reader.read(ByteBuffer.wrap(top().cut()));
    byte[] file = Forgery.header('0', "top/a", 0, "");
    for (int entries = 1; entries < 1_000_000; entries++) {
      reader.read(ByteBuffer.wrap(file));
    }

    assertThatThrownBy(() -> reader.read(ByteBuffer.wrap(file)))
        .hasMessageContaining("\"top/a\" is one more than the 1000000");
  }

  @Test
  void refusalCannotBeIgnored() throws IOException {
    try (Unpacker unpacker = Unpacker.in(folder)) {
      assertThatThrownBy(() -> unpacker.write(top().file("../a", "").cut()))
          .isInstanceOf(Failure.class);

      assertThatThrownBy(() -> unpacker.write(new byte[1024])).hasMessageContaining("../a");
      assertThatThrownBy(() -> unpacker.commit(folder.resolve("target")))
          .hasMessageContaining("../a");
    }
    assertThat(folder).isEmptyDirectory();
  }

  private static final class Ignoring implements TarReader.Handler {
    @Override
    public void start(TarEntry entry) {}

    @Override
    public void content(ByteBuffer bytes) {}

    @Override
    public void end(TarEntry entry) {}
  }
}

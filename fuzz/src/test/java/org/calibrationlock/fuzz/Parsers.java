package org.calibrationlock.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.AlgorithmParameters;
import java.security.InvalidKeyException;
import java.security.Provider;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.calibrationlock.CalibrationLockProvider;
import org.calibrationlock.calcrypt.CalCryptFormatException;
import org.calibrationlock.calcrypt.CryFile;
import org.calibrationlock.calcrypt.KeyFile;
import org.calibrationlock.calock.Armor;
import org.calibrationlock.calock.exchanges.StoredEntry;
import org.calibrationlock.calock.tar.TarBytes;
import org.calibrationlock.internal.store.pkcs12.StoreBytes;
import org.calibrationlock.live.EnvelopeBytes;
import org.calibrationlock.live.LiveException;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.RotationKey;

/**
 * Every parser of ours, by name. What one accepts must also survive being written and read again.
 */
public final class Parsers {
  static final Path ROOT = Path.of(System.getProperty("project.root"));
  private static final Provider PROVIDER = new CalibrationLockProvider();
  private static final String HEX = "0123456789abcdef".repeat(4);

  static final Map<String, Parser> BY_NAME =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("sealed-pass", new PassParser(Mode.SEALED)),
              Map.entry(
                  "textbook-pass",
                  new PassParser(
                      Mode.TEXTBOOK_NO_PADDING,
                      Mode.TEXTBOOK_CALCRYPT_PADDING,
                      Mode.TEXTBOOK_SPREAD_PADDING)),
              Map.entry("one-time-pass", PassParser.oneTime()),
              Map.entry("compact", new CompactParser()),
              Map.entry("one-pass", new OnePassParser()),
              Map.entry(
                  "key-pair-encoding",
                  parser(
                      KeyPairParsers::encodings,
                      InvalidKeyException.class,
                      KeyPairParsers::encoding)),
              Map.entry(
                  "public-key-file",
                  parser(KeyPairParsers::files, InvalidKeyException.class, KeyPairParsers::file)),
              Map.entry("code-of-passes", new CodeParser()),
              Map.entry(
                  "code-as-typed",
                  parser(
                      () -> List.of("00123 45678-90123 45678 90123 45670".getBytes(UTF_8)),
                      IllegalArgumentException.class,
                      CodeParser::typed)),
              Map.entry("live-sender", new LiveParser(true)),
              Map.entry("live-receiver", new LiveParser(false)),
              Map.entry(
                  "live-message",
                  parser(EnvelopeBytes::seeds, LiveException.class, EnvelopeBytes::accepts)),
              Map.entry("armor", parser(Parsers::armored, null, Armor::accepts)),
              Map.entry("mail", new MailParser()),
              Map.entry(
                  "cry-file",
                  parser(
                      () -> recorded("m2.cry"), CalCryptFormatException.class, Parsers::cryFile)),
              Map.entry(
                  "key-file",
                  parser(
                      () -> recorded("m1.key"), CalCryptFormatException.class, Parsers::keyFile)),
              Map.entry(
                  "key-encoding",
                  parser(
                      () -> hex(HEX, "0100020004", "01000103ff00050003"),
                      InvalidKeyException.class,
                      Parsers::keyEncoding)),
              Map.entry(
                  "parameters",
                  parser(
                      () ->
                          hex(
                              "30090201010a0101020108",
                              "30060201010a0106",
                              "304a0201010a01030420" + HEX + "0420" + HEX),
                      IOException.class,
                      Parsers::parameters)),
              Map.entry(
                  "fingerprint",
                  parser(
                      () -> saved(HEX, "SHA256: " + Fingerprint.parse(HEX)).subList(0, 2),
                      IllegalArgumentException.class,
                      Parsers::fingerprint)),
              Map.entry(
                  "exchange-id",
                  parser(Parsers::ids, IllegalArgumentException.class, Parsers::exchangeId)),
              Map.entry("tar", parser(TarBytes::seeds, null, TarBytes::accepts)),
              Map.entry("exchange-entry", parser(StoredEntry::seeds, null, StoredEntry::accepts)),
              Map.entry("pkcs12", parser(StoreBytes::seeds, null, StoreBytes::accepts))));

  interface Reader {
    boolean accepts(byte[] input) throws Exception;
  }

  private Parsers() {}

  /** Jazzer's entry point. */
  public static void fuzzerTestOneInput(byte[] input) throws Exception {
    BY_NAME.get(System.getProperty("parser")).accepts(input);
  }

  static void require(boolean holds, String promise) {
    if (!holds) {
      throw new AssertionError("broken: " + promise);
    }
  }

  private static Parser parser(
      Callable<List<byte[]>> seeds, Class<? extends Exception> documented, Reader reader) {
    return new Parser() {
      @Override
      public List<byte[]> seeds() throws Exception {
        return seeds.call();
      }

      @Override
      public boolean accepts(byte[] input) throws Exception {
        try {
          return reader.accepts(input);
        } catch (Exception e) {
          if (e.getClass() != documented || e.getMessage() == null) {
            throw e;
          }
          return false;
        }
      }
    };
  }

  private static boolean cryFile(byte[] input) throws IOException {
    CryFile file = CryFile.read(new ByteArrayInputStream(input));
    require(!file.fileStem().matches("(?s).*[/\\\\:\\p{Cc}].*"), "a stem names no folder");
    return survives(file, () -> CryFile.read(new ByteArrayInputStream(file.toBytes())));
  }

  private static boolean keyFile(byte[] input) throws IOException {
    RotationKey key = KeyFile.read(new ByteArrayInputStream(input));
    return survives(key, () -> KeyFile.read(new ByteArrayInputStream(KeyFile.toBytes(key))));
  }

  private static boolean keyEncoding(byte[] input) throws InvalidKeyException {
    RotationKey key = RotationKey.decode(input);
    return survives(
        key,
        () ->
            key.isExplicit()
                ? RotationKey.explicit(key.rotations())
                : RotationKey.decode(key.getEncoded()));
  }

  private static boolean parameters(byte[] input) throws Exception {
    AlgorithmParameters parameters = AlgorithmParameters.getInstance("CalibrationLock", PROVIDER);
    parameters.init(input);
    require(Arrays.equals(parameters.getEncoded(), input), "parameters have one encoding");
    return true;
  }

  private static boolean fingerprint(byte[] input) {
    Fingerprint fingerprint = Fingerprint.parse(new String(input, UTF_8));
    return survives(fingerprint, () -> Fingerprint.parse(fingerprint.toString()));
  }

  private static boolean exchangeId(byte[] input) {
    ExchangeId id =
        input.length > 0 && input[0] < 0
            ? ExchangeId.of(input)
            : ExchangeId.parse(new String(input, UTF_8));
    return survives(id, () -> ExchangeId.parse(id.toString()));
  }

  static boolean survives(Object value, Callable<Object> writtenAndRead) {
    try {
      require(value.equals(writtenAndRead.call()), "what is written reads back the same");
      return true;
    } catch (Exception e) {
      throw new AssertionError("broken: what is written reads back", e);
    }
  }

  private static byte[] smallPass() throws Exception {
    byte[] seed = new PassParser(Mode.TEXTBOOK_NO_PADDING).seeds().get(0);
    return Arrays.copyOfRange(seed, 1, seed.length);
  }

  private static List<byte[]> ids() throws Exception {
    return List.of(HEX.getBytes(UTF_8), smallPass());
  }

  private static List<byte[]> armored() throws Exception {
    String armor = new String(Armor.write(smallPass()), ISO_8859_1);
    List<byte[]> seeds = saved(armor, "Hi,\r\n> quoted\r\n" + armor.replace("=", "=3D") + "Bye");
    seeds.add(smallPass());
    return seeds;
  }

  private static List<byte[]> recorded(String name) throws IOException {
    Path runs = ROOT.resolve("testdata/reference/calcrypt");
    return saved(
        Files.readString(runs.resolve("level3/" + name)),
        Files.readString(runs.resolve("level4/" + name)).replace("\"m\"", "'a\\\\\\x41\\u00e9'"));
  }

  /** Returns the texts in UTF-8, and then in UTF-16. */
  static List<byte[]> saved(String... texts) {
    List<byte[]> seeds = new ArrayList<>();
    Stream.of(UTF_8, UTF_16)
        .forEach(charset -> Stream.of(texts).forEach(text -> seeds.add(text.getBytes(charset))));
    return seeds;
  }

  private static List<byte[]> hex(String... texts) {
    return Stream.of(texts).map(HexFormat.of()::parseHex).toList();
  }
}

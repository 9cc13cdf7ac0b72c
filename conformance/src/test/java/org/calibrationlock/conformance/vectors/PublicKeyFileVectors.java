package org.calibrationlock.conformance.vectors;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.calibrationlock.conformance.vectors.Bytes.cut;
import static org.calibrationlock.conformance.vectors.Bytes.join;
import static org.calibrationlock.conformance.vectors.Bytes.overwrite;
import static org.calibrationlock.conformance.vectors.KeyPairVectors.hex;
import static org.calibrationlock.conformance.vectors.Party.BOB;
import static org.calibrationlock.conformance.vectors.Party.CAROL;
import static org.calibrationlock.conformance.vectors.SeededHpke.ascii;

import java.util.Base64;
import java.util.List;
import org.calibrationlock.conformance.vectors.Draft.Entry;

/** Files of public keys. Most faults follow a good key, so a reader that skips them succeeds. */
final class PublicKeyFileVectors {
  private static final String BEGIN = "-----BEGIN PUBLIC KEY-----";
  private static final String END = "-----END PUBLIC KEY-----";
  private static final int MAX_BYTES = 1 << 20;

  /** The line after a first key: 26 lines of Base64 lie between its markers. */
  private static final int SECOND = 29;

  private final Draft draft;
  private final byte[] bobsDer = BOB.encodedPublicKey();
  private final byte[] carolsDer = CAROL.encodedPublicKey();
  private final String bob = pem(bobsDer);
  private final String carol = pem(carolsDer);

  PublicKeyFileVectors(Draft draft) {
    this.draft = draft;
  }

  static String pem(byte[] encoded) {
    return pem("PUBLIC KEY", encoded);
  }

  private static String pem(String label, byte[] encoded) {
    String lines = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(encoded);
    return "-----BEGIN " + label + "-----\n" + lines + "\n-----END " + label + "-----\n";
  }

  void addAll() {
    asSaved();
    otherKeys();
    damagedKeys();
    noKeys();
    der();
  }

  private void asSaved() {
    holds(text(Flaw.BASIC, "one key", bob), BOB);
    holds(text(Flaw.BASIC, "two keys", carol + bob), CAROL, BOB);
    saved("CR LF", bob.replace("\n", "\r\n"));
    saved("CR alone, and none at the end", bob.strip().replace("\n", "\r"));
    saved("one line", bob.replace("\n", " "));
    saved("a byte-order mark", "\uFEFF" + bob);
    saved("UTF-16 with a byte-order mark", "\uFEFF" + bob).with("encoding", "UTF-16LE");
    saved("UTF-16 with none", bob).with("encoding", "UTF-16BE");
    saved("indented with no-break spaces", bob.replaceAll("(?m)^", "\u00A0\u00A0"));
    saved("dashes that a word processor joined", bob.replace("-----", "\u2014\u2212"));
    saved("a zero-width space in a marker", bob.replace("BEGIN", "BE\u200BGIN"));
    saved("words before it on its line", "My key: " + bob);
    saved("prose that names the markers", "From " + BEGIN + " to " + END + ".\n" + bob);
    saved("a quoted line before it", "> Send me your key.\n" + bob);
    saved("a signature after it", bob + pem("PGP SIGNATURE", new byte[30]));
    saved("exactly 1 MiB", bob).with("spaces", MAX_BYTES - bob.length());
    refused("one byte over 1 MiB", bob, "long").with("spaces", MAX_BYTES - bob.length() + 1);
  }

  private void otherKeys() {
    byte[] privateKey = CAROL.encodedPrivateKey();
    String privatePem = pem("PRIVATE KEY", privateKey);
    second("a private key", privatePem, "private");
    second("a private key after words", "Mine: " + privatePem.replace("MDQ", "\n:"), "private");
    second("a private key under the label of a public one", pem(privateKey), "private");
    second("a private key with no markers", privatePem.replaceAll("-.*\n", ""), "private");
    second("a secret key of another program", pem("PGP SECRET KEY", new byte[30]), "private");
    second("an X25519 key", pem(KeyPairVectors.X25519_KEY), "algorithm");
    second("the label RSA PUBLIC KEY", pem("RSA PUBLIC KEY", carolsDer), "algorithm");
    second("a certificate", pem("CERTIFICATE", new byte[30]), "algorithm");
    second("a key for SSH", "ssh-ed25519 AAAA" + "B".repeat(64) + "\n", "algorithm");
    second("a key for age", "age1" + "q".repeat(58) + "\n", "algorithm");
    second(
        "an X25519 point of low order",
        pem(overwrite(carolsDer, KeyPairVectors.X25519_POINT, new byte[32])),
        "invalid");
    second("a quoted key", carol.replaceAll("(?m)^", "> "), "quoted");
    refused("a quoted key, with CR LF", ("\n\n> " + bob).replace("\n", "\r\n"), "quoted")
        .with("line", 3);
    refused("a key for SSH before a good one", "\nssh-rsa AAAAB3\n" + bob, "algorithm")
        .with("line", 2);
  }

  private void damagedKeys() {
    second("no END line", carol.replace(END, ""), "short");
    second("BEGIN for END", carol.replace(END, BEGIN), "short");
    second("another label at the END", carol.replace(END, "-----END KEY-----"), "short");
    second("a line is missing", carol.replaceFirst("\n.{64}(\n.*\n-----END)", "$1"), "short");
    second("a line twice", carol.replaceFirst("(\n.{64})(\n.*\n-----END)", "$1$1$2"), "long");
    second("padding in the middle", carol.replace("MIIE1DAN", "MIIE1D=N"), "damaged");
    second("nothing between the markers", BEGIN + END, "short");
    second("an END line alone", END, "damaged");
    stray("~", "'~'");
    stray("\u0406", "U+0406");
    refused("a second key with no markers", bob + carol.replaceAll("-.*\n", ""), "damaged");
    refused("no markers", bob.replaceAll("-.*\n", ""), "damaged");
    bytes("a second key in UTF-16", join(ascii(bob), carol.getBytes(UTF_16LE))).fails("damaged");
    bytes("a second key in DER", join(ascii(bob), carolsDer)).fails("damaged");
  }

  /** A decoder for MIME would drop the character, and read a good key. */
  private void stray(String character, String name) {
    refused(
            name + " in the Base64",
            bob + carol.replace("MIIE", "MI" + character + "IE"),
            "damaged")
        .with("line", SECOND + 1)
        .with("names", name);
  }

  private void noKeys() {
    refused("an empty file", "", "none").with("names", "empty");
    refused("prose alone", "I will send the key tomorrow.\n", "none");
    bytes("the start of a pass", OnePassScript.USUAL.exchange).fails("none");
  }

  private void der() {
    holds(bytes("DER", bobsDer), BOB);
    holds(
        bytes(
            "two keys in DER, each with a line end",
            join(bobsDer, ascii("\r\n"), carolsDer, ascii("\n"))),
        BOB,
        CAROL);
    bytes("DER that is cut short", cut(bobsDer, bobsDer.length - 1)).fails("short");
    bytes("DER, and then half a key", join(bobsDer, cut(carolsDer, 620)))
        .fails("short")
        .with("names", "key 1");
    bytes("DER, and then PEM", join(bobsDer, carol.getBytes(UTF_8))).fails("damaged");
    bytes("a private key in DER", BOB.encodedPrivateKey()).fails("private");
    bytes("an X25519 key in DER", KeyPairVectors.X25519_KEY).fails("algorithm");
    bytes("the start of a keystore", hex("30820400020103308203")).fails("algorithm");
    bytes("the start of a certificate", hex("3082040030820300a003020102")).fails("algorithm");
  }

  private Entry text(Flaw flaw, String comment, String text) {
    return draft
        .add(flaw, comment, Draft.GENERATOR)
        .with("form", "file")
        .with("encoding", "UTF-8")
        .with("text", text);
  }

  private Entry bytes(String comment, byte[] input) {
    return draft
        .add(Flaw.PEM_SYNTAX, comment, Draft.GENERATOR)
        .with("form", "file")
        .with("input", input);
  }

  private static Entry holds(Entry entry, Party... owners) {
    return entry.withEach("fingerprints", List.of(owners), Party::fingerprint);
  }

  private Entry saved(String comment, String text) {
    return holds(text(Flaw.SAVED_TEXT, comment, text), BOB);
  }

  private Entry refused(String comment, String text, String error) {
    return text(Flaw.PEM_SYNTAX, comment, text).fails(error);
  }

  private void second(String comment, String text, String error) {
    refused("a good key, and then " + comment, bob + text, error).with("line", SECOND);
  }
}

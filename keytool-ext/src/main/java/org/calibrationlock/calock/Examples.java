package org.calibrationlock.calock;

/**
 * The examples in each command's help and in the manual page. A line that is indented is a command,
 * which {@code CommandTest} parses; the others explain it.
 */
final class Examples {
  private Examples() {}

  /** The switch has no default, so a new command does not compile until it has an example. */
  static String of(Command command) {
    return switch (command) {
      case ENCRYPT -> ENCRYPT;
      case DECRYPT -> DECRYPT;
      case SEND -> SEND;
      case ANSWER -> ANSWER;
      case RELEASE -> RELEASE;
      case RECEIVE -> RECEIVE;
      case LIST -> LIST;
      case GENSECKEY -> one("Make a second key, named work", "-genseckey -alias work");
      case PRINTFINGERPRINT ->
          one("Print the fingerprint of your own key", "-printfingerprint")
              + one("Check the public key that Bob sent you", "-printfingerprint -file bob.pem");
      case EXPORTPUBLICKEY ->
          one("Bob writes the file that he gives to others", "-exportpublickey -file bob.pem");
      case IMPORTPEER ->
          one(
              "Remember Bob by the fingerprint that he gave you",
              "-importpeer -alias bob -fingerprint \"$BOBS_FINGERPRINT\"");
      case DELETE -> one("Forget Bob, because he has a new key", "-delete -alias bob");
      case CHANGEALIAS -> one("Rename bob to robert", "-changealias -alias bob -destalias robert");
      case STOREPASSWD -> one("Be asked for the old password and a new one", "-storepasswd");
      case LOCK -> one("Alice begins an exchange", "-lock -in report.pdf -out pass1.bin");
      case ADDLOCK -> one("Bob adds his lock", "-addlock -in pass1.bin -out pass2.bin");
      case REMOVELOCK ->
          one(
              "Alice removes her lock, if it was Bob who answered her pass 1",
              "-removelock -peer bob -for pass1.bin -in pass2.bin -out pass3.bin");
      case OPEN ->
          one(
              "Bob opens the file, if it is from Alice",
              "-open -peer alice -in pass3.bin -out report.pdf");
      case PRINTPASS -> one("See what to do with a pass", "-printpass -in pass2.txt");
      case DEMO -> one("Watch a file go through all four stages", "-demo -in report.pdf");
      case VERSION -> one("Print the version", "-version");
      case HELP -> one("Show the examples and options of -send", "-send -help");
      case CALCRYPT -> CALCRYPT;
      case IMPORTKEY ->
          one("Store a key that CalCrypt.py wrote", "-importkey -alias note -file note1.key");
      case EXPORTKEY ->
          one("Write that key for CalCrypt.py", "-exportkey -alias note -file note1.key");
    };
  }

  private static String one(String purpose, String arguments) {
    return purpose + ":\n  calock " + arguments + "\n";
  }

  private static final String ENCRYPT =
      """
      Encrypt a file for yourself:
        calock -encrypt -in notes.txt -out notes.clk
      Encrypt one for Bob and Carol, who each ran -exportpublickey:
        calock -encrypt -to bob.pem -to carol.pem -in report.pdf -out report.clk
      Encrypt a whole folder:
        calock -encrypt -in photos -out photos.clk
      """;

  private static final String DECRYPT =
      """
      Open a file that you encrypted for yourself:
        calock -decrypt -in notes.clk -out notes.txt
      Open one that was encrypted to your public key, which anyone could have done:
        calock -decrypt -anypeer -in report.clk -out report.pdf
      Open an encrypted folder:
        calock -decrypt -in photos.clk -unpack -out photos
      """;

  private static final String SEND =
      """
      Send a file live, to someone who runs -receive -listen 7070:
        calock -send -connect bobs-host:7070 -in report.pdf
      Send it through a relay. This prints the command for the other side:
        calock -send -relay relay.example.org -in report.pdf
      Send a whole folder in the same way:
        calock -send -connect bobs-host:7070 -in photos
      Begin an exchange by mail. Mail pass1.txt to Bob, who runs -answer:
        calock -send -peer bob -in report.pdf -out pass1.txt -rfc
      """;

  private static final String ANSWER =
      """
      Answer Alice's first mail. Keep pass1.txt, and mail pass2.txt back to her:
        calock -answer -peer alice -in pass1.txt -out pass2.txt
      """;

  private static final String RELEASE =
      """
      Let Bob open the file. Mail pass3.txt to him, and he runs -receive:
        calock -release -peer bob -in pass2.txt -out pass3.txt
      """;

  private static final String RECEIVE =
      """
      Wait for a file that is sent live, and save it in the current folder:
        calock -receive -listen 7070
      Meet the sender at a relay, in the room that their calock printed:
        calock -receive -relay relay.example.org/7k3m-9xq2-hd4f
      Finish an exchange by mail, with Alice's last mail:
        calock -receive -peer alice -in pass3.txt -out report.pdf
      Do the same if she sent a folder:
        calock -receive -peer alice -in pass3.txt -unpack -out photos
      """;

  private static final String LIST =
      """
      List your keys, the people you know, and your exchanges by mail:
        calock -list
      Show one entry, with its date:
        calock -list -alias bob -v
      """;

  private static final String CALCRYPT =
      """
      Write note1.cry and note1.key, at level 5:
        calock -calcrypt 5 note Hello there
      Take that file through its next stage:
        calock -calcrypt note1.cry
      """;
}

package org.calibrationlock.benchmarks;

import static org.calibrationlock.benchmarks.Processes.CALOCK;
import static org.calibrationlock.benchmarks.Processes.command;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Runs magic-wormhole's transit relay and mailbox server on loopback, and times calock and {@code
 * wormhole} through them. The clock runs from when both sides start until both have ended.
 */
final class LocalRelay implements AutoCloseable {
  private static final Pattern PORT = Pattern.compile("starting on (\\d+)\n");
  private static final String ALICE = "-keystore alice.p12 -storepass benchmark";
  private static final String BOB = "-keystore bob.p12 -storepass benchmark";

  private final Scratch scratch;
  private final Processes processes;
  private final List<Process> servers = new ArrayList<>();
  private final String alicesFingerprint;
  private final String bobsFingerprint;
  private final String relay;
  private final String mailbox;
  private int transfers;

  LocalRelay(Scratch scratch, Processes processes) throws IOException, InterruptedException {
    this.scratch = scratch;
    this.processes = processes;
    alicesFingerprint = makeKey(ALICE);
    bobsFingerprint = makeKey(BOB);
    try {
      relay = startServer("transitrelay");
      mailbox = startServer("wormhole-mailbox");
    } catch (IOException | InterruptedException e) {
      close();
      throw e;
    }
  }

  private String makeKey(String keystore) throws IOException, InterruptedException {
    processes.makeKeystore(keystore);
    String script = "\"$0\" -printfingerprint " + keystore + " >fingerprint";
    processes.run("keys", List.of("sh", "-c", script, CALOCK));
    return Files.readString(scratch.file("fingerprint")).replaceAll("\\s", "");
  }

  /** Starts one of Twisted's plugins on a free port, and returns its address. */
  private String startServer(String plugin) throws IOException, InterruptedException {
    String arguments =
        "-m twisted --log-format=text --log-file=+ " + plugin + " --port tcp:0:interface=127.0.0.1";
    Process server = processes.start(plugin, command("/usr/bin/python3", arguments));
    servers.add(server);
    return "127.0.0.1:" + processes.awaitLine(plugin, server, PORT);
  }

  /**
   * Sends a file or a folder between two sides that name each other's keys. Records the samples
   * "send" and "receive".
   *
   * @param receiverOptions such as "-out FILE"
   */
  void timeCalock(String input, String receiverOptions) throws IOException, InterruptedException {
    String room = " -relay " + relay + "/benchmark ";
    timeTransfer(
        "",
        command(CALOCK, "-send" + room + ALICE + " -peer " + bobsFingerprint + " -in " + input),
        command(
            CALOCK,
            "-receive" + room + BOB + " -peer " + alicesFingerprint + " " + receiverOptions));
  }

  /** Sends a file or a folder. Records the samples "sendWormhole" and "receiveWormhole". */
  void timeWormhole(String input, String output) throws IOException, InterruptedException {
    String code = ++transfers + "-benchmark";
    timeTransfer(
        "Wormhole",
        wormhole("send", "--code " + code + " " + input),
        wormhole("receive", "--accept-file --output-file " + output + " " + code));
  }

  /** Always names both servers, since the defaults are public hosts. */
  private List<String> wormhole(String subcommand, String arguments) {
    return command(
        "wormhole",
        "--relay-url ws://%s/v1 --transit-helper tcp:%s %s --no-listen --hide-progress %s"
            .formatted(mailbox, relay, subcommand, arguments));
  }

  private void timeTransfer(String peer, List<String> send, List<String> receive)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process sender = processes.start("send" + peer, send);
    Process receiver = processes.start("receive" + peer, receive);
    processes.await(start, Map.of("send" + peer, sender, "receive" + peer, receiver));
  }

  @Override
  public void close() {
    servers.forEach(server -> server.destroyForcibly().onExit().join());
  }
}

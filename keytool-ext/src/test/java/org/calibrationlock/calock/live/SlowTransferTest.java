package org.calibrationlock.calock.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * A transfer that keeps moving outlasts the timeout on both sides. The pauses here are the slowness
 * under test: each is a small part of the timeout, and together they exceed it.
 */
class SlowTransferTest extends InProcess {
  private static final int TIMEOUT_SECONDS = 2;
  private static final int PAUSES = 30;
  private static final int PAUSE_MILLIS = 100;

  @BeforeEach
  void requireLinux() {
    assumeTrue(Files.exists(Path.of("/proc/net/tcp")), "needs Linux's socket tables and mkfifo");
  }

  @Test
  void inputThatTricklesBeforeAndAfterItsFirstChunkIsNoStall() throws Exception {
    Path pipe = pipe();
    Future<String> receiver = receive("-listen", "127.0.0.1:0", inbox.resolve("out"));
    Future<String> sender = send("127.0.0.1:" + port(), pipe);
    byte[] bytes = Files.readAllBytes(message);
    try (OutputStream input = new FileOutputStream(pipe.toFile())) {
      awaitNotes("Code: ", 2);
      trickle(bytes, 0, input);
      input.write(bytes, PAUSES, bytes.length - 2 * PAUSES);
      trickle(bytes, bytes.length - PAUSES, input);
    }

    assertThat(List.of(end(sender), end(receiver))).containsOnly("0");
    assertThat(inbox.resolve("out")).hasSameBinaryContentAs(message);
  }

  @Test
  void outputThatIsReadSlowlyIsNoStall() throws Exception {
    Files.write(message, new byte[4 << 20]);
    Path pipe = pipe();
    Future<String> receiver = receive("-listen", "127.0.0.1:0", pipe);
    ByteArrayOutputStream received = new ByteArrayOutputStream();
    try (InputStream output = new FileInputStream(pipe.toFile())) {
      Future<String> sender = send("127.0.0.1:" + port(), message);
      // Starts past the first mebibyte, after which the receiver could write in large batches.
      byte[] buffer = new byte[5 << 18];
      received.write(buffer, 0, output.readNBytes(buffer, 0, buffer.length));
      for (int i = 0; i < PAUSES; i++) {
        Thread.sleep(PAUSE_MILLIS);
        received.write(buffer, 0, output.readNBytes(buffer, 0, 8192));
      }
      output.transferTo(received);

      assertThat(List.of(end(sender), end(receiver))).containsOnly("0");
    }
    assertThat(message).hasBinaryContent(received.toByteArray());
  }

  @Test
  void dataThatDrainsWhileTheSenderAwaitsTheReceiptIsNoStall() throws Exception {
    Files.write(message, new byte[PAUSES << 14]);
    try (Proxy proxy =
        new Proxy(
            (frame, bytes, onward) -> {
              if (frame == Proxy.Frame.BOX_CHUNK) {
                Thread.sleep(PAUSE_MILLIS);
              }
              onward.write(bytes);
            })) {
      Future<String> receiver = receive("-connect", proxy.forReceiver(), inbox.resolve("out"));

      assertThat(List.of(end(send(proxy.forSender(), message)), end(receiver))).containsOnly("0");
    }
    assertThat(inbox.resolve("out")).hasSameBinaryContentAs(message);
  }

  private static void trickle(byte[] bytes, int offset, OutputStream output)
      throws IOException, InterruptedException {
    for (int i = 0; i < PAUSES; i++) {
      Thread.sleep(PAUSE_MILLIS);
      output.write(bytes[offset + i]);
    }
  }

  private static Future<String> receive(String way, String address, Path out) {
    return start("-receive", "-anypeer", way, address, "-out", out, "-timeout", TIMEOUT_SECONDS);
  }

  private static Future<String> send(String address, Path in) {
    return start("-send", "-anypeer", "-connect", address, "-in", in, "-timeout", TIMEOUT_SECONDS);
  }
}

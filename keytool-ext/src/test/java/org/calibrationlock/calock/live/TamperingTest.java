package org.calibrationlock.calock.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.calibrationlock.calock.live.Proxy.Frame;
import org.calibrationlock.live.LiveReceiver;
import org.calibrationlock.live.LiveSender;
import org.calibrationlock.spec.RotationKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever happens on the way, both sides end, with no partial file and no false success. */
class TamperingTest extends InProcess {
  enum Fault {
    ALTER,
    CUT,
    /** The connection breaks before the frame. */
    BREAK,
    /** The frame before it comes in its place, from whichever side. */
    SWAP,
    /** The same frame of an earlier exchange comes in its place. */
    REPLAY,
    OVERSIZE
  }

  private record Ends(String sender, String receiver) {}

  private static final Map<Frame, byte[]> EARLIER = new ConcurrentHashMap<>();

  static Stream<Arguments> faults() {
    return Stream.of(Frame.values())
        .flatMap(
            frame ->
                Stream.of(Fault.values())
                    .filter(fault -> frame != Frame.BOX_END || fault != Fault.REPLAY)
                    .map(fault -> arguments(frame, fault)));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void faultInAnyFrameEndsTheExchangeAndIsNamed(Frame target, Fault fault) throws Exception {
    recordAnExchange();
    AtomicReference<byte[]> before = new AtomicReference<>(new byte[Integer.BYTES]);
    AtomicBoolean done = new AtomicBoolean();
    Ends ends =
        exchange(
            (frame, bytes, onward) -> {
              byte[] last = before.getAndSet(bytes);
              if (frame != target || done.getAndSet(true)) {
                onward.write(bytes);
                return;
              }
              onward.write(spoil(bytes, fault, fault == Fault.SWAP ? last : EARLIER.get(frame)));
              // At its end, a box with a spoilt last frame would wait for more, like any stalled
              // one.
              if (fault == Fault.CUT || fault == Fault.BREAK || frame == Frame.BOX_END) {
                onward.close();
              }
            });

    String cause =
        switch (fault) {
          case CUT, BREAK -> "closed the connection";
          case OVERSIZE -> "claims 4294967295 bytes";
          default -> target == Frame.BOX_END ? "closed the connection" : "(frame ";
        };
    assertThat(ends.sender + ends.receiver).contains(cause);
    assertThat(ends.sender).matches("[13] .*");
    if (target == Frame.RECEIPT) {
      assertThat(ends.sender).contains("may have arrived");
      assertThat(ends.receiver).isEqualTo("0");
      assertThat(inbox.resolve("out")).hasSameBinaryContentAs(message);
    } else {
      assertThat(ends.receiver).matches("[13] .*");
      assertThat(inbox).isEmptyDirectory();
    }
  }

  private static byte[] spoil(byte[] frame, Fault fault, byte[] other) {
    byte[] bytes = frame.clone();
    bytes[bytes.length / 2] ^= 1;
    return switch (fault) {
      case ALTER -> bytes;
      case CUT -> Arrays.copyOf(frame, frame.length / 2);
      case BREAK -> new byte[0];
      case SWAP, REPLAY -> other;
      case OVERSIZE -> new byte[] {-1, -1, -1, -1};
    };
  }

  private void recordAnExchange() throws Exception {
    if (EARLIER.isEmpty()) {
      Ends ends =
          exchange(
              (frame, bytes, onward) -> {
                EARLIER.putIfAbsent(frame, bytes);
                onward.write(bytes);
              });
      assertThat(ends).isEqualTo(new Ends("0", "0"));
      Files.delete(inbox.resolve("out"));
    }
  }

  @Test
  void senderThatStallsEndsTheReceiverAtItsTimeout() throws Exception {
    Ends ends = exchange(dropping(Frame.BOX_END), 0, 2, inbox.resolve("out"));

    assertThat(ends.receiver).startsWith("3 timed out").contains("stalled", "2 s", "-timeout");
    assertThat(ends.sender).contains("closed the connection");
    assertThat(inbox).isEmptyDirectory();
  }

  @Test
  void receiverThatStopsReadingEndsTheSenderAtItsTimeout() throws Exception {
    Files.write(message, new byte[32 << 20]);
    CountDownLatch over = new CountDownLatch(1);
    try (Proxy proxy = new Proxy(holding(Frame.BOX_CHUNK, over))) {
      Future<String> receiver =
          start(
              "-receive",
              "-anypeer",
              "-connect",
              proxy.forReceiver(),
              "-out",
              inbox.resolve("out"));

      assertThat(
              end(
                  start(
                      "-send",
                      "-anypeer",
                      "-connect",
                      proxy.forSender(),
                      "-in",
                      message,
                      "-timeout",
                      2)))
          .startsWith("3 timed out")
          .contains("stalled", "has not arrived");
      over.countDown();
      assertThat(end(receiver)).contains("closed the connection during the transfer");
    }
    assertThat(inbox).isEmptyDirectory();
  }

  @Test
  void receiptThatNeverComesIsNoSuccess() throws Exception {
    CountDownLatch over = new CountDownLatch(1);
    Ends ends = exchange(holding(Frame.RECEIPT, over), 3, 0, inbox.resolve("out"));

    over.countDown();
    assertThat(ends.sender).startsWith("3 timed out: no receipt").contains("may have arrived");
    assertThat(notes()).contains("Waiting for the receipt").doesNotContain("Sent ");
  }

  @Test
  void fullDiskIsNamedAndGivesNoReceipt() throws Exception {
    assumeTrue(Files.exists(Path.of("/dev/full")));
    Ends ends = exchange((frame, bytes, onward) -> onward.write(bytes), 0, 0, Path.of("/dev/full"));

    assertThat(ends.receiver).startsWith("3 cannot write /dev/full");
    assertThat(ends.sender).startsWith("3 ").contains("disk may be full");
  }

  @Test
  void someoneInTheMiddleWhoRunsTwoExchangesGetsTwoCodes() throws Exception {
    RotationKey middle = RotationKey.generate(new SecureRandom());
    Future<String> receiver =
        start("-receive", "-anypeer", "-listen", "127.0.0.1:0", "-out", inbox.resolve("out"));
    try (ServerSocket door = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Future<String> sender =
          start(
              "-send", "-anypeer", "-connect", "127.0.0.1:" + door.getLocalPort(), "-in", message);
      try (Socket left = door.accept();
          Socket right = new Socket(InetAddress.getLoopbackAddress(), port());
          LiveReceiver first =
              LiveReceiver.begin(
                  left.getInputStream(), left.getOutputStream(), middle, false, partner -> true);
          LiveSender second =
              LiveSender.begin(
                  right.getInputStream(),
                  right.getOutputStream(),
                  middle,
                  false,
                  partner -> true)) {
        assertThat(first.partner().code()).isNotEqualTo(second.partner().code());
        assertThat(notes().lines().filter(line -> line.startsWith("Code: ")))
            .containsExactly("Code: " + first.partner().code(), "Code: " + second.partner().code());
      }
      assertThat(List.of(end(sender), end(receiver))).doesNotContain("0");
    }
  }

  private static Proxy.Tamper holding(Frame held, CountDownLatch until) {
    return (frame, bytes, onward) -> {
      if (frame == held) {
        until.await(WAIT_SECONDS, TimeUnit.SECONDS);
      }
      onward.write(bytes);
    };
  }

  private static Proxy.Tamper dropping(Frame dropped) {
    return (frame, bytes, onward) -> onward.write(frame == dropped ? new byte[0] : bytes);
  }

  private Ends exchange(Proxy.Tamper tamper) throws Exception {
    return exchange(tamper, 0, 0, inbox.resolve("out"));
  }

  private Ends exchange(Proxy.Tamper tamper, int senderTimeout, int receiverTimeout, Path out)
      throws Exception {
    try (Proxy proxy = new Proxy(tamper)) {
      Future<String> receiver =
          start(
              "-receive",
              "-anypeer",
              "-connect",
              proxy.forReceiver(),
              "-out",
              out,
              "-timeout",
              receiverTimeout);
      String sender =
          end(
              start(
                  "-send",
                  "-anypeer",
                  "-connect",
                  proxy.forSender(),
                  "-in",
                  message,
                  "-timeout",
                  senderTimeout));
      return new Ends(sender, end(receiver));
    }
  }
}

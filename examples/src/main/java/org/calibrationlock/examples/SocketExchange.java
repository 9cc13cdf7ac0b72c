package org.calibrationlock.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.SecureRandom;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import javax.crypto.SecretKey;
import org.calibrationlock.live.Approval;
import org.calibrationlock.live.Inbox;
import org.calibrationlock.live.LiveReceiver;
import org.calibrationlock.live.LiveSender;
import org.calibrationlock.live.Offer;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.RotationKey;

/** Sends a message over a loopback socket, after each side has checked who the other is. */
public final class SocketExchange {
  private static final int TIMEOUT_MILLIS = 60_000;

  private SocketExchange() {}

  /** Runs the example. The arguments are the words of the message. */
  public static void main(String[] args)
      throws IOException, InterruptedException, ExecutionException {
    SecretKey aliceKey = RotationKey.generate(new SecureRandom());
    SecretKey bobKey = RotationKey.generate(new SecureRandom());
    // The fingerprints must reach the other side some other way than this socket.
    // Strangers would instead show partner.code() in their Approval, and compare it by phone.
    Fingerprint alice = Fingerprint.of(aliceKey);
    Fingerprint bob = Fingerprint.of(bobKey);

    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      server.setSoTimeout(TIMEOUT_MILLIS);
      FutureTask<Void> receiving =
          new FutureTask<>(
              () -> {
                try (Socket socket = server.accept()) {
                  receive(socket, bobKey, alice);
                  return null;
                }
              });
      new Thread(receiving).start();
      try (Socket socket = new Socket(server.getInetAddress(), server.getLocalPort())) {
        send(socket, aliceKey, bob, String.join(" ", args).getBytes(UTF_8));
      }
      receiving.get();
    }
  }

  private static void send(Socket socket, SecretKey key, Fingerprint receiver, byte[] message)
      throws IOException {
    socket.setSoTimeout(TIMEOUT_MILLIS);
    Approval approval = partner -> partner.fingerprint().equals(receiver);
    try (LiveSender sender =
        LiveSender.begin(socket.getInputStream(), socket.getOutputStream(), key, true, approval)) {
      sender.send(
          new Offer("note.txt", OptionalLong.of(message.length)),
          new ByteArrayInputStream(message));
      System.out.println("Alice has the receipt");
    }
  }

  private static void receive(Socket socket, SecretKey key, Fingerprint sender) throws IOException {
    socket.setSoTimeout(TIMEOUT_MILLIS);
    Approval approval = partner -> partner.fingerprint().equals(sender);
    try (LiveReceiver receiver =
        LiveReceiver.begin(
            socket.getInputStream(), socket.getOutputStream(), key, true, approval)) {
      receiver.receive(new PrintingInbox());
    }
  }

  /** Buffers the message, and prints it only after all of it has been authenticated. */
  private static final class PrintingInbox implements Inbox {
    private final ByteArrayOutputStream content = new ByteArrayOutputStream();

    @Override
    public OutputStream open(Offer offer) {
      return content;
    }

    @Override
    public void store() {
      System.out.println("Bob read: " + content.toString(UTF_8));
    }
  }
}

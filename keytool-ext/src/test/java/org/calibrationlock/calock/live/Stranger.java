package org.calibrationlock.calock.live;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.security.SecureRandom;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.live.Approval;
import org.calibrationlock.live.LiveException;
import org.calibrationlock.live.LiveReceiver;
import org.calibrationlock.live.LiveSender;
import org.calibrationlock.live.Offer;
import org.calibrationlock.spec.RotationKey;

/** What others may do at a listener's port on this machine. */
final class Stranger implements AutoCloseable {
  private static final RotationKey KEY = RotationKey.generate(new SecureRandom());

  private final Socket socket;

  Stranger(int port) throws IOException {
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout(InProcess.WAIT_SECONDS * 1000);
  }

  /** Returns a sender's true first frame, with its length. */
  static byte[] greeting() {
    ByteArrayOutputStream sent = new ByteArrayOutputStream();
    assertThrows(
        LiveException.class,
        () -> LiveSender.begin(InputStream.nullInputStream(), sent, KEY, false, partner -> true));
    return sent.toByteArray();
  }

  Stranger say(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
    return this;
  }

  /** Takes a receiver's answer, and with it one guess at the code. */
  Stranger guess() throws IOException {
    say(greeting());
    Proxy.readFrame(socket.getInputStream());
    return this;
  }

  /** Goes as far as the code, and stays there. */
  Stranger reachCode(Role role) {
    IOException stay = new IOException("stay");
    Approval stop =
        partner -> {
          throw stay;
        };
    assertThatThrownBy(
            () -> {
              InputStream input =
                  new FilterInputStream(socket.getInputStream()) {
                    @Override
                    public void close() {}
                  };
              OutputStream output =
                  new DataOutputStream(socket.getOutputStream()) {
                    @Override
                    public void close() {}
                  };
              if (role == Role.SENDER) {
                LiveSender.begin(input, output, KEY, false, stop);
              } else {
                LiveReceiver.begin(input, output, KEY, false, stop);
              }
            })
        .isSameAs(stay);
    return this;
  }

  void send(Offer offer, byte[] content) throws IOException {
    try (LiveSender sender =
        LiveSender.begin(
            socket.getInputStream(), socket.getOutputStream(), KEY, false, partner -> true)) {
      sender.send(offer, new ByteArrayInputStream(content));
    }
  }

  /** Waits until the listener closes the connection, and returns how much it said before. */
  long awaitClose() throws IOException {
    try {
      return socket.getInputStream().transferTo(OutputStream.nullOutputStream());
    } catch (SocketException reset) {
      return 0;
    }
  }

  int localPort() {
    return socket.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}

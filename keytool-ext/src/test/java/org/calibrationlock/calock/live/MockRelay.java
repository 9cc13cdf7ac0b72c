package org.calibrationlock.calock.live;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** A port on loopback, at which a test plays the relay's part. */
final class MockRelay implements AutoCloseable {
  private static final int REQUEST_BYTES = 104;

  private final ServerSocket server = new ServerSocket(0, 2, InetAddress.getLoopbackAddress());
  private String lastRequest = "";

  MockRelay() throws IOException {
    server.setSoTimeout(InProcess.WAIT_SECONDS * 1000);
  }

  String host() {
    return "127.0.0.1:" + server.getLocalPort();
  }

  String room() {
    return host() + "/some-room";
  }

  /** Takes the next side's connection and its request, and answers with the text. */
  Socket accept(String answer) throws IOException {
    Socket side = server.accept();
    side.setSoTimeout(InProcess.WAIT_SECONDS * 1000);
    side.setTcpNoDelay(true);
    lastRequest = answerRequest(side, answer);
    return side;
  }

  String lastRequest() {
    return lastRequest;
  }

  /** Reads a request, answers it, and returns it. */
  static String answerRequest(Socket side, String answer) throws IOException {
    String request = new String(side.getInputStream().readNBytes(REQUEST_BYTES), ISO_8859_1);
    say(side, answer);
    return request;
  }

  static void say(Socket side, String text) throws IOException {
    side.getOutputStream().write(text.getBytes(ISO_8859_1));
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}

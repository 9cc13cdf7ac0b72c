package org.calibrationlock.calock.live;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;

/** Stands between a sender and a receiver who both connect to it, and tampers with their frames. */
final class Proxy implements AutoCloseable {
  /** A place in the exchange. The box is its head, its chunks, and the empty frame. */
  enum Frame {
    GREETING,
    ANSWER,
    PLEDGE,
    RELEASE,
    READY,
    BOX_HEAD,
    BOX_CHUNK,
    BOX_END,
    RECEIPT
  }

  /** What goes on in place of a frame, which comes with its length. */
  interface Tamper {
    void pass(Frame frame, byte[] bytes, OutputStream onward)
        throws IOException, InterruptedException;
  }

  private static final List<Frame> FROM_SENDER =
      List.of(Frame.GREETING, Frame.PLEDGE, Frame.RELEASE, Frame.BOX_HEAD, Frame.BOX_CHUNK);
  private static final List<Frame> FROM_RECEIVER =
      List.of(Frame.ANSWER, Frame.READY, Frame.RECEIPT);

  private final ServerSocket forSender = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  private final ServerSocket forReceiver = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  private final Thread worker;

  Proxy(Tamper tamper) throws IOException {
    this(tamper, false);
  }

  /** Returns a proxy that first answers each side's request, as a relay does. */
  static Proxy asRelay(Tamper tamper) throws IOException {
    return new Proxy(tamper, true);
  }

  private Proxy(Tamper tamper, boolean relay) throws IOException {
    worker =
        Session.daemonThread(
            "proxy",
            () -> {
              try (Socket sender = forSender.accept();
                  Socket receiver = forReceiver.accept()) {
                if (relay) {
                  MockRelay.answerRequest(receiver, "ok\n");
                  MockRelay.answerRequest(sender, "ok\n");
                }
                Thread back =
                    Session.daemonThread(
                        "proxy back", () -> pump(receiver, sender, FROM_RECEIVER, tamper));
                back.start();
                pump(sender, receiver, FROM_SENDER, tamper);
                back.join();
              } catch (IOException | InterruptedException closed) {
                Thread.currentThread().interrupt();
              }
            });
    worker.start();
  }

  String forSender() {
    return "127.0.0.1:" + forSender.getLocalPort();
  }

  String forReceiver() {
    return "127.0.0.1:" + forReceiver.getLocalPort();
  }

  static byte[] readFrame(InputStream input) throws IOException {
    DataInputStream data = new DataInputStream(input);
    int length = data.readInt();
    byte[] bytes = ByteBuffer.allocate(Integer.BYTES + length).putInt(length).array();
    data.readFully(bytes, Integer.BYTES, length);
    return bytes;
  }

  /** Runs until either side, or the tamper, closes a connection, and then closes both. */
  private static void pump(Socket from, Socket to, List<Frame> order, Tamper tamper) {
    try (from;
        to) {
      for (int next = 0; ; next = Math.min(next + 1, order.size() - 1)) {
        byte[] bytes = readFrame(from.getInputStream());
        tamper.pass(
            bytes.length == Integer.BYTES ? Frame.BOX_END : order.get(next),
            bytes,
            to.getOutputStream());
      }
    } catch (IOException | InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() throws IOException {
    try (forSender;
        forReceiver) {
      worker.interrupt();
    }
  }
}

package org.calibrationlock.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.Security;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import javax.crypto.Cipher;
import javax.crypto.KeyGenerator;
import javax.crypto.SecretKey;
import org.calibrationlock.CalibrationLockProvider;
import org.calibrationlock.PassInfo;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.StageSpec;

/** The four stages over a loopback socket. Each side checks the other, and the box crosses once. */
public final class SocketExchange {
  private static final int MAX_PASS_BYTES = 1 << 20;

  private SocketExchange() {}

  /** Takes the words of the message. */
  public static void main(String[] args)
      throws IOException, GeneralSecurityException, InterruptedException, ExecutionException {
    Security.addProvider(new CalibrationLockProvider());
    SecretKey aliceKey = KeyGenerator.getInstance("CalibrationLock").generateKey();
    SecretKey bobKey = KeyGenerator.getInstance("CalibrationLock").generateKey();
    // The fingerprints must reach the other side some other way than this socket.
    Peer alice = Peer.withFingerprint(Fingerprint.of(aliceKey));
    Peer bob = Peer.withFingerprint(Fingerprint.of(bobKey));

    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      FutureTask<byte[]> received =
          new FutureTask<>(
              () -> {
                try (Socket socket = server.accept()) {
                  return receive(socket, bobKey, alice);
                }
              });
      new Thread(received).start();
      try (Socket socket = new Socket(server.getInetAddress(), server.getLocalPort())) {
        send(socket, aliceKey, bob, String.join(" ", args).getBytes(UTF_8));
      }
      System.out.println("Bob read: " + new String(received.get(), UTF_8));
    }
  }

  private static void send(Socket socket, SecretKey key, Peer receiver, byte[] message)
      throws IOException, GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("CalibrationLock");
    cipher.init(Cipher.ENCRYPT_MODE, key, StageSpec.lock());
    byte[] pass1 = cipher.doFinal(message);
    write(socket, "latch 1 and the box", pass1);

    cipher.init(Cipher.DECRYPT_MODE, key, StageSpec.removeLock(ExchangeId.of(pass1), receiver));
    write(socket, "latch 3", cipher.doFinal(read(socket)));
  }

  private static byte[] receive(Socket socket, SecretKey key, Peer sender)
      throws IOException, GeneralSecurityException {
    byte[] pass1 = read(socket);
    int boxOffset = PassInfo.of(pass1).boxOffset();
    Cipher cipher = Cipher.getInstance("CalibrationLock");
    cipher.init(Cipher.ENCRYPT_MODE, key, StageSpec.addLock());
    write(socket, "latch 2", cipher.doFinal(pass1, 0, boxOffset));

    byte[] latch3 = read(socket);
    byte[] pass3 = Arrays.copyOf(latch3, latch3.length + pass1.length - boxOffset);
    System.arraycopy(pass1, boxOffset, pass3, latch3.length, pass1.length - boxOffset);
    cipher.init(Cipher.DECRYPT_MODE, key, StageSpec.open(sender));
    return cipher.doFinal(pass3);
  }

  private static void write(Socket socket, String what, byte[] pass) throws IOException {
    System.out.println("Sending " + what + ": " + pass.length + " bytes");
    DataOutputStream output = new DataOutputStream(socket.getOutputStream());
    output.writeInt(pass.length);
    output.write(pass);
  }

  private static byte[] read(Socket socket) throws IOException {
    DataInputStream input = new DataInputStream(socket.getInputStream());
    int length = input.readInt();
    if (length < 0 || length > MAX_PASS_BYTES) {
      throw new IOException(
          "the pass is " + length + " bytes, and may be at most " + MAX_PASS_BYTES);
    }
    return input.readNBytes(length);
  }
}

package org.calibrationlock.calock.live;

import java.io.IOException;
import java.io.OutputStream;
import java.security.GeneralSecurityException;
import java.util.Objects;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.files.Destination;
import org.calibrationlock.calock.files.Destination.Stored;
import org.calibrationlock.calock.files.FolderOutput;
import org.calibrationlock.calock.files.OfferedName;
import org.calibrationlock.calock.live.Handshake.Completed;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.calock.terminal.Sizes;
import org.calibrationlock.console.Progress;
import org.calibrationlock.live.Inbox;
import org.calibrationlock.live.LiveReceiver;
import org.calibrationlock.live.Offer;
import org.jspecify.annotations.Nullable;

/** {@code -receive} with {@code -listen}, {@code -connect} or {@code -relay}. */
public final class LiveReceive {
  private LiveReceive() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Transport transport = Transport.of(arguments, Role.RECEIVER);
    Timeouts timeouts = Timeouts.parse(arguments);
    try (Destination destination = Destination.of(arguments);
        Authenticator authenticator = Authenticator.of(arguments, Role.RECEIVER)) {
      Completed<LiveReceiver> exchange =
          new Handshake<>(Role.RECEIVER, timeouts, authenticator, LiveReceiver::begin)
              .runOver(transport);
      Download download = new Download(exchange.session(), destination);
      try (exchange;
          download) {
        exchange.side().receive(download);
        exchange.session().awaitReceiptDelivery();
      } catch (IOException e) {
        if (download.stored == null) {
          throw exchange.session().failureFor(e);
        }
        Report.warn(
            "the file is whole, but the receipt could not be sent; tell the sender that it arrived");
      }
      download.report();
      authenticator.remember(exchange.side().partner());
    }
  }

  /** Announces the message, shows its progress, and commits it to its destination. */
  private static final class Download implements Inbox, AutoCloseable {
    private final Session session;
    private final Destination destination;
    private @Nullable MonitoredOutput content;
    private @Nullable Progress progress;

    private boolean isFolder;

    /** Null until the message is safely stored. */
    private @Nullable Stored stored;

    Download(Session session, Destination destination) {
      this.session = session;
      this.destination = destination;
    }

    @Override
    public OutputStream open(Offer offer) throws IOException {
      long size = offer.sizeBytes().orElse(-1);
      OfferedName name = OfferedName.decode(offer.name());
      isFolder = name.isFolder();
      String sizeText = size < 0 ? "of unknown size" : Sizes.format(size, isFolder);
      Report.note("Receiving " + name.describe() + ", " + sizeText + ".");
      long free = destination.freeBytes();
      if (size > free) {
        String freeText = Sizes.format(free);
        Report.warn(
            "the sender announces " + sizeText + ", and the free space is only " + freeText);
      }
      OutputStream output = destination.open(name);
      if (destination.folder() == null) {
        session.closeOnAbort(output);
      }
      content = new MonitoredOutput(output, session);
      progress = Progress.ofTransfer("receive", content::bytesWritten, size);
      return content;
    }

    @Override
    public void store() throws IOException {
      session.enter(Phase.STORING);
      close();
      stored = destination.commit();
    }

    /** Says where the message is. Call it once that is stored. */
    void report() {
      Stored result = Objects.requireNonNull(stored);
      long bytes = Objects.requireNonNull(content).bytesWritten();
      Report.note("Received " + Sizes.format(bytes, isFolder) + ", " + result.phrase());
      if (isFolder && !result.unpacked()) {
        FolderOutput.explainHowToUnpack(result.path());
      }
    }

    /** Ends the progress bar. */
    @Override
    public void close() {
      if (progress != null) {
        progress.close();
      }
    }
  }
}

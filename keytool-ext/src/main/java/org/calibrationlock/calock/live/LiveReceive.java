package org.calibrationlock.calock.live;

import java.io.IOException;
import java.io.OutputStream;
import java.security.GeneralSecurityException;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.files.Destination;
import org.calibrationlock.calock.live.Handshake.Completed;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.console.Progress;
import org.calibrationlock.live.Inbox;
import org.calibrationlock.live.LiveReceiver;
import org.calibrationlock.live.Offer;
import org.jspecify.annotations.Nullable;

/** {@code -receive} with {@code -listen} or {@code -connect}. */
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
      } catch (IOException e) {
        if (download.savedAs == null) {
          throw exchange.session().failureFor(e);
        }
        Report.warn(
            "the file is whole, but the receipt could not be sent; tell the sender that it arrived");
      }
      Report.note("Received " + Sizes.format(download.bytesWritten()) + ", " + download.savedAs);
      authenticator.remember(exchange.side().partner());
    }
  }

  /** Announces the file, shows its progress, and commits it to its destination. */
  private static final class Download implements Inbox, AutoCloseable {
    private final Session session;
    private final Destination destination;
    private @Nullable MonitoredOutput content;
    private @Nullable Progress progress;

    /** The words that say where the file is, once it is safely stored. */
    private @Nullable String savedAs;

    Download(Session session, Destination destination) {
      this.session = session;
      this.destination = destination;
    }

    @Override
    public OutputStream open(Offer offer) throws IOException {
      long size = offer.sizeBytes().orElse(-1);
      String name = offer.name().isEmpty() ? "a file with no name" : '"' + offer.name() + '"';
      String sizeText = size < 0 ? "of unknown size" : Sizes.format(size);
      Report.note("Receiving " + name + ", " + sizeText + ".");
      long free = destination.freeBytes();
      if (size > free) {
        String freeText = Sizes.format(free);
        Report.warn(
            "the sender announces " + sizeText + ", and the free space is only " + freeText);
      }
      OutputStream output = destination.open(offer.name());
      if (destination.folder() == null) {
        session.closeOnAbort(output);
      }
      content = new MonitoredOutput(output, session);
      progress = Progress.ofTransfer("receive", content::bytesWritten, size);
      return content;
    }

    long bytesWritten() {
      return content == null ? 0 : content.bytesWritten();
    }

    @Override
    public void store() throws IOException {
      session.enter(Phase.STORING);
      close();
      savedAs = destination.commit();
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

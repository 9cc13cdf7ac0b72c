package org.calibrationlock.calock.live;

import java.io.IOException;
import java.io.OutputStream;
import java.security.GeneralSecurityException;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.files.Destination;
import org.calibrationlock.calock.live.Meeting.Met;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.console.Progress;
import org.calibrationlock.live.Inbox;
import org.calibrationlock.live.LiveReceiver;
import org.calibrationlock.live.Offer;
import org.calibrationlock.live.Partner;
import org.jspecify.annotations.Nullable;

/** {@code -receive} with {@code -listen} or {@code -connect}. */
public final class LiveReceive {
  private LiveReceive() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Meeting meeting = new Meeting(arguments, Role.RECEIVER);
    try (Destination destination =
            Destination.of(arguments, Authenticator.keystoreFiles(arguments));
        Authenticator authenticator = Authenticator.of(arguments, Role.RECEIVER)) {
      Partner sender;
      try (Met<LiveReceiver> met = meeting.meet(authenticator, LiveReceiver::begin)) {
        Report.note(receive(met.call(), met.side(), destination));
        sender = met.side().partner();
      }
      authenticator.remember(sender);
    }
  }

  /** Returns the line that says where the file went. */
  private static String receive(Call call, LiveReceiver receiver, Destination destination)
      throws Failure {
    Delivery delivery = new Delivery(call, destination);
    try (delivery) {
      receiver.receive(delivery);
    } catch (IOException e) {
      if (delivery.place == null) {
        throw call.explain(e);
      }
      Report.warn(
          "the file is whole, but the receipt could not be sent; tell the sender that it arrived");
    }
    return "Received " + Sizes.of(delivery.count()) + ", " + delivery.place;
  }

  /** Announces the file, and shows its progress on the way to its destination. */
  private static final class Delivery implements Inbox, AutoCloseable {
    private final Call call;
    private final Destination destination;
    private @Nullable MonitoredOutput content;
    private @Nullable Progress progress;
    private @Nullable String place;

    Delivery(Call call, Destination destination) {
      this.call = call;
      this.destination = destination;
    }

    @Override
    public OutputStream open(Offer offer) throws IOException {
      long size = offer.sizeBytes().orElse(-1);
      Report.note(
          "Receiving "
              + (offer.name().isEmpty() ? "a file with no name" : '"' + offer.name() + '"')
              + (size < 0 ? ", of unknown size." : ", " + Sizes.of(size) + "."));
      long free = destination.freeBytes();
      if (size > free) {
        Report.warn(
            "the sender announces "
                + Sizes.of(size)
                + ", and the free space is only "
                + Sizes.of(free));
      }
      OutputStream output = destination.open(offer.name());
      if (destination.folder() == null) {
        call.waitsOn(output);
      }
      content = new MonitoredOutput(output, call);
      progress = Progress.ofTransfer("receive", content::count, size);
      return content;
    }

    long count() {
      return content == null ? 0 : content.count();
    }

    @Override
    public void store() throws IOException {
      call.enter(Step.STORING);
      close();
      place = destination.commit();
    }

    @Override
    public void close() {
      if (progress != null) {
        progress.close();
      }
    }
  }
}

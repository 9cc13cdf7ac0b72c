package org.calibrationlock.calock.live;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.OptionalLong;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.live.Meeting.Met;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Descriptors;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.console.Progress;
import org.calibrationlock.live.LiveSender;
import org.calibrationlock.live.Offer;
import org.calibrationlock.live.Partner;
import org.jspecify.annotations.Nullable;

/** {@code -send} with {@code -listen} or {@code -connect}. */
public final class LiveSend {
  private LiveSend() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Meeting meeting = new Meeting(arguments, Role.SENDER);
    Path path = arguments.path(Flag.IN);
    try (Source source = Source.open(path);
        Authenticator authenticator = Authenticator.of(arguments, Role.SENDER)) {
      Offer offer = offer(path, source.asMessage());
      Partner receiver;
      try (Met<LiveSender> met = meeting.meet(authenticator, LiveSender::begin)) {
        send(met.call(), met.side(), offer, source);
        receiver = met.side().partner();
      }
      Report.note(
          "Sent "
              + source.name()
              + ", "
              + Sizes.of(source.bytesRead())
              + ". The receiver has confirmed that it is stored.");
      authenticator.remember(receiver);
    }
  }

  /** Offers a file's name without its folder. That of a pipe or a descriptor would mean nothing. */
  private static Offer offer(@Nullable Path path, Source source) {
    if (source.size() < 0) {
      return new Offer("", OptionalLong.empty());
    }
    String name =
        path == null || Descriptors.numberOf(path) >= 0 ? "" : String.valueOf(path.getFileName());
    return new Offer(name, OptionalLong.of(source.size()));
  }

  private static void send(Call call, LiveSender sender, Offer offer, Source source)
      throws Failure {
    call.waitsOn(source);
    try (Progress progress = Progress.ofTransfer("send", source::bytesRead, source.size())) {
      Runnable atEnd =
          () -> {
            progress.stop();
            Report.note("Waiting for the receipt.");
          };
      sender.send(offer, new MonitoredInput(source, call, atEnd));
    } catch (IOException e) {
      throw call.explain(e);
    }
  }
}

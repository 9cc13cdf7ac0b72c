package org.calibrationlock.calock.live;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.OptionalLong;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.OfferedName;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.live.Handshake.Completed;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Descriptors;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.calock.terminal.Sizes;
import org.calibrationlock.console.Progress;
import org.calibrationlock.live.LiveSender;
import org.calibrationlock.live.Offer;
import org.jspecify.annotations.Nullable;

/** {@code -send} with {@code -listen}, {@code -connect} or {@code -relay}. */
public final class LiveSend {
  private LiveSend() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Transport transport = Transport.of(arguments, Role.SENDER);
    Timeouts timeouts = Timeouts.parse(arguments);
    Path path = arguments.path(Flag.IN);
    try (Source source = Source.openFileOrFolder(arguments);
        Authenticator authenticator = Authenticator.of(arguments, Role.SENDER)) {
      Offer offer = offerFor(path, source.asMessage());
      Completed<LiveSender> exchange =
          new Handshake<>(Role.SENDER, timeouts, authenticator, LiveSender::begin)
              .runOver(transport);
      try (exchange;
          Progress progress = Progress.ofTransfer("send", source::bytesRead, source.size())) {
        exchange.side().send(offer, new MonitoredInput(source, exchange.session(), progress));
      } catch (IOException e) {
        throw exchange.session().failureFor(e);
      }
      String name = source.isFolder() ? "the folder " + source.folderName() : source.name();
      String sent = name + ", " + Sizes.format(source.bytesRead(), source.isFolder());
      Report.note("Sent " + sent + ". The receiver has confirmed that it is stored.");
      authenticator.remember(exchange.side().partner());
    }
  }

  /** Offers the last part of the path. A pipe or a descriptor has no meaningful name. */
  private static Offer offerFor(@Nullable Path path, Source source) {
    String folderName = source.folderName();
    if (folderName != null) {
      return new Offer(new OfferedName(folderName, true).encode(), OptionalLong.of(source.size()));
    }
    if (source.size() < 0) {
      return new Offer("", OptionalLong.empty());
    }
    String name =
        path == null || Descriptors.numberOf(path) >= 0 ? "" : String.valueOf(path.getFileName());
    return new Offer(name, OptionalLong.of(source.size()));
  }
}

package org.calibrationlock.calock.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Reads two facts from Linux's {@code /proc/net} that the JDK has no call for: the default routes,
 * and how full a socket's queues are. On other systems it finds no route and empty queues.
 */
record ProcNet(Path folder) {
  static final ProcNet SYSTEM = new ProcNet(Path.of("/proc/net"));

  /** Returns the interfaces that have a default route, IPv4 first and then by their metric. */
  List<String> defaultRouteInterfaces() {
    // The columns are: interface, destination, gateway, flags, two counters, metric, mask.
    Stream<String> ipv4 =
        rows("route", row -> row.length > 7 && row[7].equals("00000000")).stream()
            .sorted(Comparator.comparingLong(row -> Long.parseLong(row[6])))
            .map(row -> row[0]);
    // Here the prefix length is second, the metric (in hex) sixth, and the interface tenth.
    Stream<String> ipv6 =
        rows("ipv6_route", row -> row.length > 9 && row[1].equals("00")).stream()
            .sorted(Comparator.comparing(row -> row[5]))
            .map(row -> row[9]);
    return Stream.concat(ipv4, ipv6).distinct().toList();
  }

  /**
   * Returns how many bytes written to a TCP connection are still queued on this machine. If the
   * other end is here too, as with an SSH tunnel, that includes what it has not read yet.
   */
  long queuedBytes(int localPort, int remotePort) {
    String local = String.format(Locale.ROOT, ":%04X", localPort);
    String remote = String.format(Locale.ROOT, ":%04X", remotePort);
    long queued = 0;
    // The columns are: number, local address, remote address, state, "send queue:receive queue".
    for (String table : List.of("tcp", "tcp6")) {
      for (String[] row : rows(table, row -> row.length > 4 && row[4].length() == 17)) {
        if (row[1].endsWith(local) && row[2].endsWith(remote)) {
          queued += Long.parseLong(row[4], 0, 8, 16);
        } else if (row[1].endsWith(remote) && row[2].endsWith(local)) {
          queued += Long.parseLong(row[4], 9, 17, 16);
        }
      }
    }
    return queued;
  }

  private List<String[]> rows(String table, Predicate<String[]> wanted) {
    try (Stream<String> lines = Files.lines(folder.resolve(table), ISO_8859_1)) {
      return lines.map(line -> line.strip().split("\\s+", -1)).filter(wanted).toList();
    } catch (IOException | UncheckedIOException notLinux) {
      return List.of();
    }
  }
}

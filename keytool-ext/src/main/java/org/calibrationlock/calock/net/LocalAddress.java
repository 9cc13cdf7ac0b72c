package org.calibrationlock.calock.net;

import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * An address of this machine that a listener can suggest to the other side. Finding these sends no
 * packet: it reads only the interfaces and the routing table.
 *
 * @param interfaceName such as {@code eth0}; on Windows, the adapter's description
 */
public record LocalAddress(InetAddress address, String interfaceName) {
  private static final Pattern HOST_ONLY_NAME =
      Pattern.compile(
          "^(docker|br-[0-9a-f]{12}|veth|virbr|vmnet|vboxnet|vnic|lx[cd]br|incusbr|mpqemubr|podman"
              + "|cni|flannel|cali|cilium|kube-|bridge1\\d\\d)|VMnet|Host-Only");
  private static final Pattern TUNNEL_NAME =
      Pattern.compile("^(u?tun|tap|wg|tailscale|zt|ppp|ipsec)|VPN|Tunnel|TAP-|Hyper-V Virtual");

  /** The kinds of network, from the one that another machine most likely shares. */
  private enum NetworkType {
    DEFAULT_ROUTE,
    OTHER,
    TUNNEL,
    /** Self-assigned, as on a cable between two machines. */
    LINK_LOCAL,
    /** Reachable only from this machine's own containers and virtual machines. */
    HOST_ONLY
  }

  /**
   * Returns the addresses at which another machine could reach a socket, the likeliest first. If
   * there is none, the list holds just a loopback address.
   */
  public static List<LocalAddress> reaching(InetAddress bound) {
    if (!bound.isAnyLocalAddress()) {
      return List.of(new LocalAddress(bound, ""));
    }
    List<LocalAddress> ranked =
        rank(bound, ofThisMachine(), ProcNet.SYSTEM.defaultRouteInterfaces());
    return ranked.isEmpty() ? reaching(InetAddress.getLoopbackAddress()) : ranked;
  }

  /** Host-only networks are listed only if there is no other. */
  static List<LocalAddress> rank(InetAddress bound, List<LocalAddress> all, List<String> routed) {
    List<LocalAddress> usable =
        all.stream()
            .filter(each -> each.isUsableWith(bound))
            .sorted(
                Comparator.comparing((LocalAddress each) -> each.type(routed))
                    .thenComparing(each -> each.address instanceof Inet6Address)
                    .thenComparing(each -> routed.indexOf(each.interfaceName))
                    .thenComparing(LocalAddress::interfaceName))
            .toList();
    List<LocalAddress> external =
        usable.stream().filter(each -> each.type(routed) != NetworkType.HOST_ONLY).toList();
    return external.isEmpty() ? usable : external;
  }

  /** A link-local IPv6 address needs the name of the other machine's interface, so it is no use. */
  private boolean isUsableWith(InetAddress bound) {
    return !address.isLoopbackAddress()
        && (address instanceof Inet4Address
            || (bound instanceof Inet6Address && !address.isLinkLocalAddress()));
  }

  private NetworkType type(List<String> routed) {
    boolean isRouted = routed.contains(interfaceName);
    if (!isRouted && HOST_ONLY_NAME.matcher(interfaceName).find()) {
      return NetworkType.HOST_ONLY;
    }
    if (address.isLinkLocalAddress()) {
      return NetworkType.LINK_LOCAL;
    }
    // A VPN often takes the default route, though it seldom lets a connection in.
    if (TUNNEL_NAME.matcher(interfaceName).find()) {
      return NetworkType.TUNNEL;
    }
    return isRouted ? NetworkType.DEFAULT_ROUTE : NetworkType.OTHER;
  }

  private static List<LocalAddress> ofThisMachine() {
    try {
      return NetworkInterface.networkInterfaces()
          .filter(LocalAddress::isUpAndExternal)
          .flatMap(each -> each.inetAddresses().map(ip -> new LocalAddress(ip, nameOf(each))))
          .toList();
    } catch (SocketException noInterfaces) {
      return List.of();
    }
  }

  private static String nameOf(NetworkInterface network) {
    return Objects.requireNonNullElse(network.getDisplayName(), network.getName());
  }

  private static boolean isUpAndExternal(NetworkInterface candidate) {
    try {
      return candidate.isUp() && !candidate.isLoopback();
    } catch (SocketException removedMeanwhile) {
      return false;
    }
  }
}

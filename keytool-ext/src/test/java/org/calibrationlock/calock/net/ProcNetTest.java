package org.calibrationlock.calock.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProcNetTest {
  @TempDir Path folder;

  @Test
  void defaultRoutesAreOrderedByFamilyAndMetric() throws Exception {
    Files.writeString(
        folder.resolve("route"),
        """
        Iface Destination Gateway Flags RefCnt Use Metric Mask MTU Window IRTT
        wlan0 00000000 010200C0 0003 0 0 600 00000000 0 0 0
        eth0 00000000 010200C0 0003 0 0 90 00000000 0 0 0
        vmnet8 0000630A 00000000 0001 0 0 0 00FFFFFF 0 0 0
        """);
    Files.writeString(
        folder.resolve("ipv6_route"),
        """
        fe80 40 0 00 0 00000100 1 0 1 vmnet8
        0 00 0 00 fe80 00000400 1 0 3 eth1
        """);

    assertThat(new ProcNet(folder).defaultRouteInterfaces())
        .containsExactly("eth0", "wlan0", "eth1");
  }

  @Test
  void queueIsWhatThisEndHasNotSentAndTheOtherHasNotRead() throws Exception {
    Files.writeString(
        folder.resolve("tcp"),
        """
        sl local_address rem_address st tx_queue rx_queue
         0: 0100007F:1B9E 0100007F:C000 01 00000001:00000020 00:00000000
         1: 0100007F:1B9E 0100007F:C001 01 00004000:00004000 00:00000000
        """);
    Files.writeString(
        folder.resolve("tcp6"), " 0: FFFF0100007F:C000 FFFF0100007F:1B9E 01 00000100:00000002\n");

    assertThat(new ProcNet(folder).queuedBytes(0xC000, 7070)).isEqualTo(0x120);
  }

  @Test
  void otherSystemsHaveNoRoutesAndEmptyQueues() {
    assertThat(new ProcNet(folder).defaultRouteInterfaces()).isEmpty();
    assertThat(new ProcNet(folder).queuedBytes(1, 2)).isZero();
  }
}

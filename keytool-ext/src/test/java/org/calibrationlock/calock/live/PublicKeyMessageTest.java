package org.calibrationlock.calock.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.concurrent.Future;
import org.calibrationlock.Encryptor;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.live.Proxy.Frame;
import org.calibrationlock.spec.KeyPairs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Anyone can write a message to public keys, so it must not stand in for any pass. */
class PublicKeyMessageTest extends InProcess {
  @ParameterizedTest
  @EnumSource(names = {"GREETING", "ANSWER", "RELEASE"})
  void liveExchangeRefusesItInPlaceOfAPass(Frame target) throws Exception {
    byte[] forged =
        Encryptor.to(KeyPairs.of(EndToEnd.BOB).getPublic()).encrypt(new byte[1], new byte[0]);
    Proxy.Tamper replace =
        (frame, bytes, onward) ->
            // The frame keeps its length, so that only its content can be the reason.
            onward.write(
                frame == target
                    ? ByteBuffer.wrap(bytes).position(Integer.BYTES).put(forged).array()
                    : bytes);

    try (Proxy proxy = new Proxy(replace)) {
      Future<String> receiver =
          start(
              "-receive", "-anypeer", "-connect", proxy.forReceiver(), "-out", inbox.resolve("o"));
      Future<String> sender =
          start("-send", "-anypeer", "-connect", proxy.forSender(), "-in", message);

      assertThat(end(target == Frame.ANSWER ? sender : receiver))
          .startsWith("1 ")
          .contains("anyone could have written");
      assertThat(end(target == Frame.ANSWER ? receiver : sender)).isNotEqualTo("0");
    }
    assertThat(inbox).isEmptyDirectory();
  }
}

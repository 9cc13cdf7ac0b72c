package org.calibrationlock.calock.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.Stream;
import org.calibrationlock.calock.terminal.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RelayAddressTest {
  @ParameterizedTest
  @CsvSource({
    "localhost/7k3m-9xq2-hd4f, localhost:4001/7k3m-9xq2-hd4f, localhost/7k3m-9xq2-hd4f",
    "127.0.0.1:4001/Nightly-01, 127.0.0.1:4001/Nightly-01, 127.0.0.1/Nightly-01",
    "127.0.0.1:65535/12345678, 127.0.0.1:65535/12345678, 127.0.0.1:65535/12345678",
    "[::1]/abcdefgh, [::1]:4001/abcdefgh, \"[::1]/abcdefgh\"",
    "[::1]:1/abcdefgh, [::1]:1/abcdefgh, \"[::1]:1/abcdefgh\""
  })
  void addressIsShownInFullAndSuggestedInShort(String text, String shown, String suggested)
      throws Exception {
    RelayAddress address = RelayAddress.parse(text);

    assertThat(address).hasToString(shown);
    assertThat(address.shellWord()).isEqualTo(suggested);
    assertThat(address.roomIsNew()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "'', must be HOST",
    "4001, must be HOST",
    "4001/abcdefgh, must be HOST",
    ":4001, must be HOST",
    "/abcdefgh, must be HOST",
    "::1, must be HOST",
    "localhost:, must be HOST",
    "tcp:localhost:4001, must be HOST",
    "tcp://localhost, must be HOST",
    "localhost:0, must be 1 to 65535",
    "localhost:65536, must be 1 to 65535",
    "localhost/, has 0 letters and digits",
    "localhost/abc-defg-, has 7 letters and digits",
    "localhost/abcd/efgh, only ASCII letters",
    "localhost/abcd efgh, only ASCII letters",
    "localhost/abcd_efgh, only ASCII letters",
    "localhost/abcdefg\u212a, only ASCII letters" // The Kelvin sign, whose lower case is k.
  })
  void anythingElseIsWrongUsage(String text, String cause) {
    Failure failure = assertThrows(Failure.class, () -> RelayAddress.parse(text));

    assertThat(failure).hasMessageContaining(cause);
    assertThat(failure.status()).isEqualTo(2);
  }

  @Test
  void roomHasAtMost64CharactersBesideItsDashes() throws Exception {
    assertThat(Room.parse("A-".repeat(64)).token()).isEqualTo(Room.parse("a".repeat(64)).token());
    assertThat(assertThrows(Failure.class, () -> Room.parse("a".repeat(65))))
        .hasMessageContaining("has 65 letters and digits, and must have 8 to 64");
  }

  @Test
  void newRoomsDifferAndHaveNoLookAlikes() throws Exception {
    List<String> rooms = Stream.generate(Room::random).limit(200).map(Room::name).toList();

    assertThat(rooms)
        .doesNotHaveDuplicates()
        .allMatch(room -> room.matches("\\w{4}-\\w{4}-\\w{4}"));
    assertThat(String.join("", rooms).chars().distinct()).hasSize(32);
    assertThat(rooms).noneMatch(room -> room.matches(".*[01ilo].*"));
    assertThat(RelayAddress.parse("localhost").roomIsNew()).isTrue();
  }
}

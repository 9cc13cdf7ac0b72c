package org.calibrationlock.conformance.vectors;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.calibrationlock.CalibrationLockProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The format fixes no wording, so the runner checks only the kind of a refusal. A case that trips
 * over some other fault would pass there and catch nothing, and so this holds it to its flag.
 */
class RefusalReasonTest {
  private static final Pattern FILES =
      Pattern.compile("(code|compact|live|one_pass|one_time|xwing).*");

  private static final Map<Flaw, String> REASONS =
      Map.ofEntries(
          entry(Flaw.ALTERED_CHUNK, "chunk 0 "),
          entry(Flaw.ALTERED_LATCH, "(challenge|release) does not open|header was altered"),
          entry(Flaw.ALTERED_SLOT, "the part for this receiver does not open"),
          entry(Flaw.ANYONE_WROTE_IT, "anyone could have written"),
          entry(Flaw.ASSOCIATED_DATA, "commitment does not match"),
          entry(
              Flaw.BAD_HEADER,
              "the pass (has format version|has level|is of an unknown kind \\(suite)"),
          entry(Flaw.BAD_PUBLIC_KEY, "no valid X-Wing key"),
          entry(Flaw.BOX_FRAMES, "cut short before its first chunk"),
          entry(Flaw.BROKEN_PLEDGE, "frame 3\\) is not authentic"),
          entry(Flaw.CONNECTION_CUT, "closed the connection"),
          entry(Flaw.DECLINED, "was not accepted"),
          entry(Flaw.ENDS_ON_FULL_CHUNK, "last chunk is missing"),
          entry(Flaw.ENVELOPE, "message's name|inside its size or its name"),
          entry(
              Flaw.FALLBACK,
              "this is a pass of a Sealed exchange.*needs a pass of a Sealed exchange"),
          entry(Flaw.FALSE_READY, "frame 5\\) is not authentic"),
          entry(Flaw.FALSE_RECEIPT, "frame 7\\) is not authentic"),
          entry(Flaw.FIRST_CHALLENGE, "the challenge does not open"),
          entry(Flaw.FRAME_LENGTH, "\\) (claims|has) \\d+ bytes"),
          entry(Flaw.KEYRING, "not in the keyring"),
          entry(Flaw.LASTING, "must say 0 or 1"),
          entry(Flaw.LOW_ORDER_SHARE, "X25519 agreement failed"),
          entry(Flaw.NO_SLOTS, "has 0 receivers"),
          entry(Flaw.NOT_A_RECEIVER, "not for this key"),
          entry(Flaw.OWN_AND_EXCHANGE, "as its own|pass number is 2"),
          entry(Flaw.PAIR_COVERED_TWICE, "calibration|pair|order"),
          entry(Flaw.PRIVATE_KEY_ELSEWHERE, "needs a message to public keys"),
          entry(Flaw.SECOND_CHALLENGE, "the one-time challenge does not open"),
          entry(
              Flaw.SEED_REUSED,
              "serves only once|has served the sender|each message needs a new one"),
          entry(Flaw.SLOT_ORDER, "are the same key|are out of order"),
          entry(Flaw.SLOTS_CHECK, "fails its check"),
          entry(Flaw.SPARE_BITS, "spare"),
          entry(Flaw.TRUNCATED, "cut short|is missing|is empty"),
          entry(Flaw.TYPED_CODE, "a code is 30 digits"),
          entry(Flaw.WRONG_COMMITMENT, "commitment does not match"),
          entry(Flaw.WRONG_EXCHANGE, "another exchange"),
          entry(Flaw.WRONG_KEY, "another key"),
          entry(Flaw.WRONG_PASS, "needs pass|pass number is"),
          entry(Flaw.WRONG_PEER, "the accepted peer is"),
          entry(Flaw.WRONG_PSK, "the release does not open"),
          entry(
              Flaw.WRONG_SEED,
              "one-time public key differs|release does not open|locks do not come off"));

  @TestFactory
  Stream<DynamicTest> eachInvalidCaseFailsForTheReasonThatItsFlagNames() throws IOException {
    return VectorsTest.cases().stream()
        .filter(each -> FILES.matcher(each.name()).matches() && !each.test().isValid())
        .map(each -> dynamicTest(each.name(), () -> check(each)));
  }

  private static void check(VectorCase invalid) throws Exception {
    String flag = invalid.test().json().getAsJsonArray("flags").get(0).getAsString();
    String reason =
        REASONS.entrySet().stream()
            .filter(known -> known.getKey().flag().equals(flag))
            .findAny()
            .orElseThrow()
            .getValue();

    assertThat(invalid.run(new CalibrationLockProvider()))
        .as(invalid.name())
        .isNotEmpty()
        .allSatisfy(
            refusal -> assertThat(refusal + " / " + refusal.getCause()).containsPattern(reason));
  }
}

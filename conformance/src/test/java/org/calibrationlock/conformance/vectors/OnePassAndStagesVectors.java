package org.calibrationlock.conformance.vectors;

import static org.calibrationlock.conformance.vectors.Bytes.seeded;
import static org.calibrationlock.conformance.vectors.OnePassScript.USUAL;
import static org.calibrationlock.conformance.vectors.Party.ALICE;
import static org.calibrationlock.conformance.vectors.Party.BOB;
import static org.calibrationlock.conformance.vectors.Script.MESSAGE;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.List;
import org.calibrationlock.spec.Mode;

/** Suite 8, given to every stage that must refuse it, under a key that holds its slot. */
final class OnePassAndStagesVectors {
  private static final Flaw FLAW = Flaw.ANYONE_WROTE_IT;

  private OnePassAndStagesVectors() {}

  static Draft stages() throws GeneralSecurityException, IOException {
    Draft draft =
        new Draft(
            "one_pass_and_stages",
            "OnePassAndStages",
            "stage",
            "Each invalid input is a pass of suite 8 with a good slot for the case's key.");
    byte[] pass = USUAL.pass(USUAL.slot(BOB));
    Party plain = BOB.withoutSeed();

    Recipe openOwn = plain.stage(draft, "openOwn");
    openOwn
        .add(
            Flaw.BASIC,
            "the same key opens its own message",
            plain.stage(draft, "lockCompact").with("random", seeded(56, 0)).run(MESSAGE))
        .gives(MESSAGE);
    openOwn.malformed(FLAW, "open own", pass);
    ring(openOwn, ALICE).malformed(FLAW, "open own, as the current key of a ring", pass);
    ring(ALICE.withoutSeed().stage(draft, "openOwn"), BOB)
        .malformed(FLAW, "open own, as an older key of a ring", pass);

    for (Party party : List.of(plain, BOB)) {
      String with = party.seed().isPresent() ? ", with a seed" : "";
      party.stage(draft, "addLock").malformed(FLAW, "stage 2" + with, pass);
      Recipe removeLock = party.stage(draft, "removeLock").naming(pass);
      removeLock.malformed(FLAW, "stage 3" + with, pass);
      removeLock.malformed(Flaw.WRONG_PASS, "stage 3" + with + ", as pass 2", numbered(2));
      Recipe open = party.stage(draft, "open");
      open.malformed(FLAW, "stage 4" + with, pass);
      open.malformed(Flaw.WRONG_PASS, "stage 4" + with + ", as pass 3", numbered(3));
    }
    for (Mode mode : List.of(Mode.TEXTBOOK_NO_PADDING, Mode.TEXTBOOK_SPREAD_PADDING)) {
      for (String stage : List.of("addLock", "openOwn")) {
        new Recipe(draft, mode, stage, Recipe.BOB).malformed(FLAW, "Textbook mode", pass);
      }
    }
    return draft;
  }

  private static Recipe ring(Recipe recipe, Party older) {
    return recipe.with("olderKeys", List.of(HexFormat.of().formatHex(older.key().bytes())));
  }

  private static byte[] numbered(int pass) throws GeneralSecurityException, IOException {
    return USUAL.withPassNumber(pass).pass(USUAL.slot(BOB));
  }
}

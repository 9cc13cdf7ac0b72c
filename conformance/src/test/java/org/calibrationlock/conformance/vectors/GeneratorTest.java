package org.calibrationlock.conformance.vectors;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the files to their generator. With {@code -Dvectors.write} it writes them instead. */
class GeneratorTest {
  /** Their inputs hold HPKE's random values, so they are written only if they are missing. */
  private static final List<String> FROZEN = List.of("sealed_stage3", "sealed_stage4");

  @Test
  void committedFilesAreWhatTheGeneratorWrites() throws Exception {
    Recorded recorded = new Recorded(VectorsTest.ROOT.resolve("testdata/reference"));
    SealedVectors sealed = new SealedVectors();
    OneTimeVectors oneTime = new OneTimeVectors();
    List<Draft> drafts =
        List.of(
            AlgebraVectors.rotation(),
            AlgebraVectors.lockDerivation(recorded),
            AlgebraVectors.keyEncoding(),
            TextbookVectors.noPadding(),
            TextbookVectors.calCryptPadding(),
            TextbookVectors.spreadPadding(),
            sealed.stage1(),
            sealed.stage2(),
            sealed.stage3(),
            sealed.stage4(),
            oneTime.stage1(),
            oneTime.stage2(),
            oneTime.stage3(),
            oneTime.stage4(),
            new XWingVectors().xwing(),
            new CodeVectors().code(),
            new LiveSenderVectors().sender(recorded),
            new LiveReceiverVectors().receiver(recorded),
            recorded.oneTimeExchanges(),
            OwnVectors.own(recorded),
            OwnVectors.box(),
            new CompactVectors().compact(recorded),
            new OnePassVectors().onePass(recorded),
            OnePassAndStagesVectors.stages(),
            new KeyPairVectors().keyPairs(recorded),
            FileVectors.cryFile(),
            FileVectors.keyFile(),
            recorded.exchanges(),
            recorded.calCryptRuns());

    assertThat(drafts)
        .extracting(draft -> draft.name)
        .containsExactlyInAnyOrderElementsOf(VectorFile.NAMES);
    for (Draft draft : drafts) {
      Path file = VectorsTest.VECTORS.resolve(draft.name + VectorFile.ENDING);
      boolean frozen = FROZEN.contains(draft.name);
      if (Boolean.getBoolean("vectors.write") && !(frozen && Files.exists(file))) {
        Files.writeString(file, draft.toJson());
      }
      assertThat(
              comparable(Files.readString(file), frozen).equals(comparable(draft.toJson(), frozen)))
          .as("%s is as generated", file)
          .isTrue();
    }
  }

  private static String comparable(String json, boolean frozen) {
    return frozen ? json.replaceAll("\"input\": \"\\w*\"", "") : json;
  }
}

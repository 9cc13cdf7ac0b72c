package org.calibrationlock.conformance.vectors;

import java.io.IOException;
import java.io.PrintStream;
import java.security.GeneralSecurityException;
import java.security.Provider;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.calibrationlock.console.Terminals;

/** Runs vector files, and prints each failure, each skip and the totals. */
public final class VectorRunner {
  private VectorRunner() {}

  /** Returns whether no case failed. */
  public static boolean run(List<VectorFile> files, Provider provider, PrintStream out) {
    int passed = 0;
    int failed = 0;
    for (VectorFile file : files) {
      Map<String, Integer> skipped = new TreeMap<>();
      for (VectorCase test : file.cases()) {
        try {
          Optional<String> missingFeature = test.missingFeature(provider);
          if (missingFeature.isPresent()) {
            skipped.merge(missingFeature.get(), 1, Integer::sum);
          } else {
            test.run(provider);
            passed++;
          }
        } catch (Mismatch | GeneralSecurityException | IOException | RuntimeException e) {
          out.println(
              Terminals.printable(
                  "FAILED " + test.name() + ": " + (e instanceof Mismatch ? e.getMessage() : e)));
          failed++;
        }
      }
      for (Map.Entry<String, Integer> skip : skipped.entrySet()) {
        String line =
            "skipped %s cases of %s: %s lacks %s"
                .formatted(skip.getValue(), file.name(), provider.getName(), skip.getKey());
        out.println(Terminals.printable(line));
      }
    }
    out.println(passed + " passed, " + failed + " failed");
    return failed == 0;
  }
}

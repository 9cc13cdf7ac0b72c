package org.calibrationlock.conformance.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.calibrationlock.algebra.Calibration;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Lock;
import org.calibrationlock.algebra.Rotation;

/** Checks the claim that 49 of 105 rotations make the sedenion calibration a quasi-calibration. */
final class RotationClaim {
  private final Level level = new Level(4);
  private final Calibration sedenions = MultiplicationTable.cayleyDickson(level);
  private final MultiplicationTable before = new MultiplicationTable(sedenions);
  private final List<Rotation> all = new ArrayList<>();

  RotationClaim() {
    for (int i = 1; i <= level.points(); i++) {
      for (int j = i + 1; j <= level.points(); j++) {
        all.add(new Rotation(i, j));
      }
    }
  }

  List<String> findings() {
    List<Rotation> changing = where(rotation -> after(rotation).code() != before.code());
    List<Rotation> oneParity = where(rotation -> (rotation.i() - rotation.j()) % 2 == 0);
    return """
        The claim: 49 of the 105 rotations turn the sedenion calibration into a quasi-calibration.
        Read as "the P code is no longer %s": %s of 105 rotations.
          They join a point of %s to one of %s.
        Read as "the %s all-even and all-odd rotations do so": %s of them do.
        Read as "the algebra is no longer the sedenions": %s of 105 rotations.
        """
        .formatted(
            before.code(),
            changing.size(),
            new TreeSet<>(changing.stream().map(Rotation::i).toList()),
            new TreeSet<>(changing.stream().map(Rotation::j).toList()),
            oneParity.size(),
            oneParity.stream().filter(changing::contains).count(),
            where(rotation -> !isIsomorphism(rotation)).size())
        .lines()
        .toList();
  }

  private List<Rotation> where(Predicate<Rotation> test) {
    return all.stream().filter(test).toList();
  }

  private MultiplicationTable after(Rotation rotation) {
    return new MultiplicationTable(Lock.of(level, List.of(rotation)).apply(sedenions));
  }

  /** Returns whether the rotation takes every product of the old algebra to one of the new. */
  private boolean isIsomorphism(Rotation rotation) {
    MultiplicationTable after = after(rotation);
    return all.stream()
        .allMatch(
            pair -> {
              int x = MultiplicationTable.rotate(rotation, pair.i());
              int y = MultiplicationTable.rotate(rotation, pair.j());
              return Integer.signum(x * y) * after.multiply(Math.abs(x), Math.abs(y))
                  == MultiplicationTable.rotate(rotation, before.multiply(pair.i(), pair.j()));
            });
  }
}

package org.calibrationlock.calock.pass;

import org.calibrationlock.PassInfo;

/** Says who must run which command on a pass, for hints and for {@code -printpass}. */
public final class NextStep {
  private NextStep() {}

  public static String of(PassInfo info) {
    if (info.isOwn()) {
      return "its owner runs -open -own on it";
    }
    if (info.isOneTime()) {
      return switch (info.pass()) {
        case 1 -> "the receiver runs -answer on it";
        case 2 -> "the sender runs -release on it";
        default -> "the receiver runs -receive on it";
      };
    }
    return switch (info.pass()) {
      case 1 -> "the receiver runs -addlock on it";
      case 2 -> "the sender runs -removelock on it";
      default -> "the receiver runs -open on it";
    };
  }
}

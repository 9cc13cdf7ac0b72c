package org.calibrationlock.internal.cipher.keys;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Explains an object that is ours by its name alone, as application servers and plugins make. */
public final class OtherCopy {
  private OtherCopy() {}

  /** Returns words to end a refusal with, or none if another class loader is not the cause. */
  public static String hint(@Nullable Object refused) {
    if (refused == null) {
      return "";
    }
    Class<?> type = refused instanceof Class<?> named ? named : refused.getClass();
    return type.getName().startsWith("org.calibrationlock.spec.")
            && !Objects.equals(type.getClassLoader(), OtherCopy.class.getClassLoader())
        ? "; it comes from another copy of this library, in another class loader: load the library once, or take the provider from the same copy"
        : "";
  }
}

package org.calibrationlock.internal.cipher.keys;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Detects an object of our class that another class loader loaded, as happens in application
 * servers. It fails {@code instanceof} though its class has the right name, which would make the
 * error message baffling.
 */
public final class ClassLoaderHint {
  private ClassLoaderHint() {}

  /** Returns a hint to append to the message that refuses this object or class, or else "". */
  public static String of(@Nullable Object refused) {
    if (refused == null) {
      return "";
    }
    Class<?> type = refused instanceof Class<?> named ? named : refused.getClass();
    return type.getName().startsWith("org.calibrationlock.spec.")
            && !Objects.equals(type.getClassLoader(), ClassLoaderHint.class.getClassLoader())
        ? "; it comes from another copy of this library, in another class loader: load the library once, or take the provider from the same copy"
        : "";
  }
}

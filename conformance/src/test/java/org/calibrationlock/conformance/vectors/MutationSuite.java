package org.calibrationlock.conformance.vectors;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.net.URL;
import java.net.URLClassLoader;
import java.security.Provider;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.calibrationlock.CalibrationLockProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The cases of {@link VectorsTest}, for PIT alone. There is one test a file, as PIT starts JUnit
 * anew for each test. Each loads the provider afresh, or what it caches statically would hide one
 * mutant and be blamed on the next.
 */
class MutationSuite {
  @TestFactory
  Stream<DynamicTest> providerDoesWhatEachFileExpects() {
    return VectorFile.NAMES.stream().map(name -> dynamicTest(name, () -> runAfresh(name)));
  }

  private static void runAfresh(String name) throws Exception {
    URL[] ours =
        Stream.of(CalibrationLockProvider.class, VectorFile.class, FileRun.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    try (URLClassLoader loader = new URLClassLoader(ours, new LibrariesOnly())) {
      Class<?> run = loader.loadClass(FileRun.class.getName());
      ((Callable<?>) run.getConstructor(String.class).newInstance(name)).call();
    }
  }

  /** Runs one file, and throws at the first case that fails. */
  public record FileRun(String name) implements Callable<Void> {
    @Override
    public Void call() throws Exception {
      Provider provider = new CalibrationLockProvider();
      for (VectorCase each : VectorFile.bundled(name).cases()) {
        each.run(provider);
      }
      return null;
    }
  }

  private static final class LibrariesOnly extends ClassLoader {
    LibrariesOnly() {
      super(MutationSuite.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (name.startsWith("org.calibrationlock.")) {
        throw new ClassNotFoundException(name);
      }
      return super.loadClass(name, resolve);
    }
  }
}

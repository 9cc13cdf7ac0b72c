package org.calibrationlock.conformance;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.Provider;
import java.security.Security;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.cli.ParseException;

/** Finds a provider by its class name, as keytool does. */
final class ProviderLoader {
  private ProviderLoader() {}

  static Provider load(String className, String classPath) throws ParseException, IOException {
    // The JDK's own providers cannot be instantiated from here, but they are already installed.
    for (Provider installed : Security.getProviders()) {
      if (installed.getClass().getName().equals(className)) {
        return installed;
      }
    }
    List<URL> entries = new ArrayList<>();
    for (String entry :
        classPath.isEmpty() ? new String[0] : classPath.split(File.pathSeparator, -1)) {
      entries.add(ConformanceCommands.path(entry).toRealPath().toUri().toURL());
    }
    ClassLoader loader =
        new URLClassLoader(entries.toArray(new URL[0]), ProviderLoader.class.getClassLoader());
    try {
      return Class.forName(className, true, loader)
          .asSubclass(Provider.class)
          .getConstructor()
          .newInstance();
    } catch (ClassNotFoundException e) {
      throw new ParseException(
          "there is no class " + className + "; name its jar with -providerpath");
    } catch (ReflectiveOperationException | ClassCastException | LinkageError e) {
      throw new ParseException(
          className + " is no Provider with a working public constructor: " + e);
    }
  }
}

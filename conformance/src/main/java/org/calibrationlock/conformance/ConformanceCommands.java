package org.calibrationlock.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Provider;
import java.security.Security;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.calibrationlock.CalibrationLockProvider;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.conformance.audit.Audit;
import org.calibrationlock.conformance.paper.Census;
import org.calibrationlock.conformance.paper.CensusFiles;
import org.calibrationlock.conformance.paper.PCodeReport;
import org.calibrationlock.conformance.paper.Tables;
import org.calibrationlock.conformance.vectors.VectorFile;
import org.calibrationlock.conformance.vectors.VectorRunner;
import org.calibrationlock.console.Progress;
import org.calibrationlock.console.Terminals;

/** Parses each command's options, and calls the package that implements it. */
final class ConformanceCommands {
  private ConformanceCommands() {}

  /** Returns false if a vector case failed. */
  static boolean run(String[] args) throws ParseException, IOException, GeneralSecurityException {
    switch (args.length == 0 ? "" : args[0]) {
      case "vectors" -> {
        return vectors(parse(args, 0, 1, "providerclass", "providerpath"));
      }
      case "tables" -> {
        parse(args, 0, 0);
        Tables.print(System.out);
      }
      case "census" -> census(parse(args, 0, 0, "level", "forms", "out"));
      case "codes" -> codes(parse(args, 0, 0, "level", "all"));
      case "audit" -> audit(parse(args, 3, 3).getArgList());
      default ->
          throw new ParseException("the command must be vectors, tables, census, codes or audit");
    }
    return true;
  }

  private static CommandLine parse(String[] args, int minOperands, int maxOperands, String... names)
      throws ParseException {
    Options options = new Options();
    for (String name : names) {
      options.addOption(null, name, !name.equals("all"), "");
    }
    CommandLine line =
        DefaultParser.builder()
            .setAllowPartialMatching(false)
            .get()
            .parse(options, Arrays.copyOfRange(args, 1, args.length));
    int operands = line.getArgList().size();
    if (operands < minOperands || operands > maxOperands) {
      String limit = (minOperands < maxOperands ? "at most " : "") + maxOperands;
      throw new ParseException(args[0] + " takes " + limit + " file names, and has " + operands);
    }
    return line;
  }

  private static boolean vectors(CommandLine line) throws ParseException, IOException {
    if (line.hasOption("providerpath") && !line.hasOption("providerclass")) {
      throw new ParseException("-providerpath needs -providerclass");
    }
    Provider provider =
        line.hasOption("providerclass")
            ? loadProvider(
                line.getOptionValue("providerclass"), line.getOptionValue("providerpath", ""))
            : new CalibrationLockProvider();
    List<VectorFile> files =
        line.getArgList().isEmpty()
            ? VectorFile.bundled()
            : VectorFile.inFolder(path(line.getArgList().get(0)));
    return VectorRunner.run(files, provider, System.out);
  }

  /** Finds a provider by its class name, as keytool does. */
  private static Provider loadProvider(String className, String classPath)
      throws ParseException, IOException {
    // The JDK's own providers cannot be instantiated from here, but they are already installed.
    for (Provider installed : Security.getProviders()) {
      if (installed.getClass().getName().equals(className)) {
        return installed;
      }
    }
    List<URL> entries = new ArrayList<>();
    for (String entry :
        classPath.isEmpty() ? new String[0] : classPath.split(File.pathSeparator, -1)) {
      entries.add(path(entry).toRealPath().toUri().toURL());
    }
    ClassLoader loader =
        new URLClassLoader(entries.toArray(new URL[0]), ConformanceCommands.class.getClassLoader());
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

  private static void census(CommandLine line) throws ParseException, IOException {
    Level level = level(line);
    String forms = line.getOptionValue("forms", "3");
    if (!forms.equals("3") && !(forms.equals("7") && level.number() == 4)) {
      throw new ParseException("-forms must be 3, or at level 4 either 3 or 7");
    }
    Census census = new Census(level, Integer.parseInt(forms));
    CensusFiles files =
        line.hasOption("out") ? new CensusFiles(census, path(line.getOptionValue("out"))) : null;
    try (Progress progress = Progress.ofItems("census", census.ranks())) {
      census.visitAll(progress::step);
    }
    if (files != null) {
      try (Progress progress = Progress.ofItems("writing", census.count())) {
        files.write(progress::step);
      }
    }
    System.out.println(census.count());
  }

  private static void codes(CommandLine line) throws ParseException {
    Level level = level(line);
    if (line.hasOption("all") && level.number() != 3) {
      throw new ParseException(
          "-all is for level 3, which has 30 primaries; level 4 has 64,864,800");
    }
    PCodeReport.print(level, line.hasOption("all"), System.out, System.err);
  }

  private static void audit(List<String> names)
      throws ParseException, IOException, GeneralSecurityException {
    Audit audit = Audit.of(path(names.get(0)), path(names.get(1)), path(names.get(2)));
    if (Terminals.isTerminal(Terminals.STANDARD_OUTPUT)) {
      ByteArrayOutputStream message = new ByteArrayOutputStream();
      audit.writeRecovered(message);
      message.toString(UTF_8).lines().map(Terminals::printable).forEach(System.out::println);
    } else {
      audit.writeRecovered(System.out);
    }
    audit.findings().forEach(System.err::println);
  }

  private static Level level(CommandLine line) throws ParseException {
    String level = line.getOptionValue("level", "");
    if (!level.matches("[34]")) {
      throw new ParseException("-level must be given, as 3 or 4");
    }
    return new Level(Integer.parseInt(level));
  }

  private static Path path(String name) throws ParseException {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new ParseException(name + " is no file name here: " + e.getReason());
    }
  }
}

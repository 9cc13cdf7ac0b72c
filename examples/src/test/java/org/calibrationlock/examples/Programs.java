package org.calibrationlock.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.bouncycastle.crypto.hpke.HPKE;

/** Runs programs against the packaged provider, as its users do. */
final class Programs {
  static final Path ROOT = Path.of(System.getProperty("project.root"));
  static final String VERSION = System.getProperty("project.version");
  static final String PROVIDER_JAR = "provider/target/calibrationlock-provider-" + VERSION;

  private static final String IMPORTS =
      """
      import static java.nio.charset.StandardCharsets.UTF_8;
      import static javax.crypto.Cipher.*;
      import java.io.*;
      import java.net.*;
      import java.nio.*;
      import java.nio.channels.*;
      import java.nio.file.*;
      import java.security.*;
      import java.util.*;
      import javax.crypto.*;
      import org.calibrationlock.*;
      import org.calibrationlock.algebra.*;
      import org.calibrationlock.calcrypt.*;
      import org.calibrationlock.keystore.*;
      import org.calibrationlock.live.*;
      import org.calibrationlock.spec.*;
      """;

  private Programs() {}

  /** Returns the provider's jar and its one dependency. */
  static String libraries() throws URISyntaxException {
    return ROOT.resolve(PROVIDER_JAR + ".jar")
        + File.pathSeparator
        + Path.of(HPKE.class.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  /** Returns the source of {@code app.Main}, which runs the statements. */
  static String mainClass(String statements) {
    return "package app;\n"
        + IMPORTS
        + "public class Main { public static void main(String[] args) throws Exception {\n"
        + statements
        + "\n}}\n";
  }

  static String tool(Path folder, String name, String... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin", name).toString()));
    command.addAll(List.of(arguments));
    return run(new ProcessBuilder(command).directory(folder.toFile()));
  }

  /** Returns all that a process printed, and requires that it ended well. */
  static String run(ProcessBuilder builder) throws Exception {
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = builder.redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  /** Compiles statements in the folder, as the module "app", beside any samples that they call. */
  static void compile(Path folder, String statements, Sample... samples) throws Exception {
    List<Path> sources = new ArrayList<>();
    sources.add(Files.writeString(folder.resolve("Main.java"), mainClass(statements)));
    sources.add(
        Files.writeString(
            folder.resolve("module-info.java"),
            "module app { requires org.calibrationlock; uses java.security.Provider; }"));
    for (Sample sample : samples) {
      sources.add(
          Files.writeString(folder.resolve(sample.className() + ".java"), sample.sourceInApp()));
    }
    List<String> arguments =
        new ArrayList<>(List.of("-p", libraries(), "-d", folder.resolve("classes").toString()));
    sources.forEach(source -> arguments.add(source.toString()));
    javac(arguments.toArray(new String[0]));
  }

  /** Runs the compiler, and requires that it succeeds. */
  static void javac(String... arguments) {
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status = ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments);
    assertThat(status).as("%s", errors.toString(UTF_8)).isZero();
  }

  static String onClassPath(Path folder, String... options) throws Exception {
    return java(folder, options, "-cp", libraries() + File.pathSeparator + "classes", "app.Main");
  }

  static String onModulePath(Path folder, String... options) throws Exception {
    return java(
        folder, options, "-p", libraries() + File.pathSeparator + "classes", "-m", "app/app.Main");
  }

  private static String java(Path folder, String[] options, String... rest) throws Exception {
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(List.of(rest));
    return tool(folder, "java", arguments.toArray(new String[0]));
  }
}

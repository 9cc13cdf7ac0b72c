package org.calibrationlock.examples;

import static org.calibrationlock.examples.Programs.ROOT;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/** A whole program that a page of the manual shows. */
record Sample(String page, String source) {
  static final String GUIDE = "docs/java.md";

  /** Returns every Java block of a page. */
  static List<Sample> allIn(String page) throws IOException {
    return blocksIn(page, "java").stream().map(source -> new Sample(page, source)).toList();
  }

  /** Returns the guide's program with this class name. */
  static Sample named(String className) throws IOException {
    return allIn(GUIDE).stream()
        .filter(sample -> sample.className().equals(className))
        .findFirst()
        .orElseThrow();
  }

  /** Returns the fenced blocks of one language in a page. */
  static List<String> blocksIn(String page, String language) throws IOException {
    return matches("(?s)```" + language + "\\R(.*?)```", Files.readString(ROOT.resolve(page)));
  }

  String className() {
    return matches("public class (\\w+)", source).get(0);
  }

  /** Returns the lines that its comments say that it prints. */
  List<String> promisedOutput() {
    return matches("// prints: (.*)", source);
  }

  /** Returns the source as part of the module that {@link Programs#compile} makes. */
  String sourceInApp() {
    return "package app;\n" + source;
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(found -> found.group(1)).toList();
  }

  @Override
  public String toString() {
    return className() + " in " + page;
  }
}

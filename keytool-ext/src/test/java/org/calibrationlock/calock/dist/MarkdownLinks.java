package org.calibrationlock.calock.dist;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Checks the links and images of every Markdown file under a folder. It opens no connection. */
final class MarkdownLinks {
  private static final Pattern FENCED_CODE = Pattern.compile("(?ms)^ *```.*?^ *```");
  private static final Pattern HEADING = Pattern.compile("(?m)^#{1,6} +(.*?) *$");

  /** Where a target stands: in a link or an image, in a definition, and in HTML. */
  private static final List<Pattern> TARGETS =
      List.of(
          Pattern.compile("]\\(\\s*<?([^\\s)>]*)"),
          Pattern.compile("(?m)^\\[[^]^]+]: +<?([^\\s>]+)"),
          Pattern.compile("\\b(?:href|src|srcset)=\"([^\"]*)\""));

  private final Path root;
  private final Set<Path> paths = new TreeSet<>();

  /** Leaves out what a build or Git has made, since a reader may not have it. */
  MarkdownLinks(Path root) throws IOException {
    this.root = root.toRealPath();
    Files.walkFileTree(
        this.root,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            if (folder.endsWith("target") || folder.endsWith(".git")) {
              return FileVisitResult.SKIP_SUBTREE;
            }
            return visitFile(folder, attributes);
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            paths.add(file);
            return FileVisitResult.CONTINUE;
          }
        });
  }

  List<Path> pages() {
    return paths.stream().filter(path -> path.toString().endsWith(".md")).toList();
  }

  /** Returns "page: target" for each link that leads to no file here, or to no heading in it. */
  List<String> broken() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : pages()) {
      String prose = withoutFencedCode(page).replaceAll("`[^`\n]*`", "");
      for (String target : TARGETS.stream().flatMap(form -> matches(form, prose)).toList()) {
        if (!works(page, URI.create(target))) {
          broken.add(root.relativize(page) + ": " + target);
        }
      }
    }
    return broken;
  }

  private boolean works(Path page, URI target) throws IOException {
    if (target.isAbsolute()) {
      return Set.of("https", "mailto").contains(target.getScheme());
    }
    if (target.getPath().isEmpty()) {
      return anchorsOf(page).contains(target.getFragment());
    }
    Path file = page.resolveSibling(target.getPath()).normalize();
    return paths.contains(file)
        && (target.getFragment() == null || anchorsOf(file).contains(target.getFragment()));
  }

  /** Names each heading as GitHub does, which numbers those that repeat. */
  private static Set<String> anchorsOf(Path page) throws IOException {
    Set<String> anchors = new HashSet<>();
    for (String heading : matches(HEADING, withoutFencedCode(page)).toList()) {
      String name =
          heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}_ -]", "").replace(' ', '-');
      String anchor = name;
      for (int repeat = 1; !anchors.add(anchor); repeat++) {
        anchor = name + "-" + repeat;
      }
    }
    return anchors;
  }

  private static String withoutFencedCode(Path page) throws IOException {
    return FENCED_CODE.matcher(Files.readString(page)).replaceAll("");
  }

  private static Stream<String> matches(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(found -> found.group(1));
  }
}

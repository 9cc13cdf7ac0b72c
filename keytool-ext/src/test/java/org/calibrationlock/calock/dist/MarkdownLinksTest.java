package org.calibrationlock.calock.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@link ReleaseIT} makes the same check in the release archive. */
class MarkdownLinksTest {
  @Test
  void everyLinkInTheCheckoutWorks() throws IOException {
    MarkdownLinks links = new MarkdownLinks(Path.of(System.getProperty("project.root")));

    assertThat(links.pages()).anyMatch(page -> page.endsWith("examples/README.md"));
    assertThat(links.broken()).isEmpty();
  }

  @Test
  void eachKindOfBrokenLinkIsFound(@TempDir Path folder) throws IOException {
    Path root = Files.createDirectory(folder.resolve("root"));
    Files.writeString(folder.resolve("outside.md"), "");
    Files.writeString(Files.createDirectory(root.resolve("target")).resolve("built.md"), "");
    Files.writeString(
        root.resolve("b.md"), "# The JDK's `-out`, 0.1\n# Twice\n## Twice\n```\n# Code\n```\n");
    Files.writeString(
        root.resolve("a.md"),
        """
        # Top
        These work: [a](#top), [b](b.md#the-jdks--out-01), [c](b.md#twice-1 "title"), `[d](code.md)`.
        These do not: [e](#twice), [f](b.md#code), [on two
        lines](gone.md), ![h](gone.svg), <img src="gone.png">, [i](../outside.md), [j](target/built.md), [k]().

        [l]: undefined.md
        """);

    assertThat(new MarkdownLinks(root).broken())
        .containsExactlyInAnyOrder(
            "a.md: #twice",
            "a.md: b.md#code",
            "a.md: gone.md",
            "a.md: gone.svg",
            "a.md: gone.png",
            "a.md: ../outside.md",
            "a.md: target/built.md",
            "a.md: ",
            "a.md: undefined.md");
  }
}

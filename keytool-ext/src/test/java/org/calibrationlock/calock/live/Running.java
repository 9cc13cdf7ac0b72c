package org.calibrationlock.calock.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A command in the background: all that it shows, and its keyboard or standard input. */
final class Running implements AutoCloseable {
  private final Process process;
  private final Transcript shown = new Transcript();
  private final Thread reader;

  Running(ProcessBuilder command) throws IOException {
    process = command.redirectErrorStream(true).start();
    reader =
        Session.daemonThread(
            "screen",
            () -> {
              try (shown) {
                process.getInputStream().transferTo(shown);
              } catch (IOException killed) {
                Thread.currentThread().interrupt();
              }
            });
    reader.start();
  }

  String screen() {
    return shown.text();
  }

  /** Waits for a pattern, and returns its last group. */
  String await(String pattern) throws InterruptedException {
    Pattern wanted = Pattern.compile(pattern);
    Matcher found = wanted.matcher(shown.await(text -> wanted.matcher(text).find()));
    assertThat(found.find()).as("%s in %s", pattern, screen()).isTrue();
    return found.group(found.groupCount());
  }

  int port() throws InterruptedException {
    return Integer.parseInt(await("Listening on \\S+:(\\d+)\\s"));
  }

  /** Waits for the question, and returns the code that it is about. */
  String question() throws InterruptedException {
    await("\\[no]: ");
    return await("Code: (\\d{4} \\d{4})\\s");
  }

  void type(String keys) throws IOException {
    process.getOutputStream().write(keys.getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  /** Waits for the end, and returns all that was shown. */
  String ends(int status) throws InterruptedException {
    assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("an end to %s", screen()).isTrue();
    reader.join(TimeUnit.MINUTES.toMillis(1));
    assertThat(process.exitValue()).as(screen()).isEqualTo(status);
    return screen();
  }

  @Override
  public void close() {
    kill();
  }

  void kill() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }
}

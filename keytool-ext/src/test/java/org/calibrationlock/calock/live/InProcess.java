package org.calibrationlock.calock.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.calibrationlock.calock.Command;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.terminal.Failure;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** Runs live commands on threads of this JVM, and keeps what they say. */
@Isolated("it replaces System.err")
abstract class InProcess {
  static final int WAIT_SECONDS = 60;

  private final Transcript notes = new Transcript();
  private PrintStream errorBefore;

  @TempDir Path folder;
  Path message;
  Path inbox;

  @BeforeEach
  void keepNotesAndMakeAMessage() throws IOException {
    errorBefore = System.err;
    System.setErr(new PrintStream(notes, true, UTF_8));
    byte[] bytes = new byte[100_000];
    new Random(1).nextBytes(bytes);
    message = Files.write(folder.resolve("message"), bytes);
    inbox = Files.createDirectory(folder.resolve("inbox"));
  }

  @AfterEach
  void putNotesBack() {
    System.setErr(errorBefore);
  }

  /** Starts a command. Its result is "0", or its status, message and hint. */
  static Future<String> start(Object... words) {
    FutureTask<String> task =
        new FutureTask<>(
            () -> {
              try {
                Arguments arguments =
                    Command.parse(Stream.of(words).map(Object::toString).toList());
                if (words[0].equals("-send")) {
                  LiveSend.run(arguments);
                } else {
                  LiveReceive.run(arguments);
                }
                return "0";
              } catch (Failure e) {
                return e.status() + " " + e.getMessage() + " / " + e.hint();
              }
            });
    Session.daemonThread("command", task).start();
    return task;
  }

  static String end(Future<String> command)
      throws InterruptedException, ExecutionException, TimeoutException {
    return command.get(WAIT_SECONDS, TimeUnit.SECONDS);
  }

  Path pipe() throws IOException, InterruptedException {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    return pipe;
  }

  String notes() {
    return notes.text();
  }

  long count(String phrase) {
    return notes().lines().filter(line -> line.contains(phrase)).count();
  }

  void awaitNotes(String phrase, int times) throws InterruptedException {
    notes.await(text -> count(phrase) >= times);
    assertThat(count(phrase)).as("%s in %s", phrase, notes()).isGreaterThanOrEqualTo(times);
  }

  int port() throws InterruptedException {
    awaitNotes("Listening on ", 1);
    Matcher port = Pattern.compile("Listening on 127.0.0.1:(\\d+)").matcher(notes());
    assertThat(port.find()).isTrue();
    return Integer.parseInt(port.group(1));
  }
}

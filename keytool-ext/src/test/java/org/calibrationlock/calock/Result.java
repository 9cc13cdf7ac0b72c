package org.calibrationlock.calock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** What a process left on its standard streams, and how it ended. */
public final class Result {
  public final int status;
  public final byte[] bytes;
  public final String out;
  public final String err;

  Result(int status, byte[] bytes, byte[] err) {
    this.status = status;
    this.bytes = bytes;
    this.out = new String(bytes, UTF_8);
    this.err = new String(err, UTF_8);
  }

  public Result ok() {
    assertThat(status).as(err + out).isZero();
    return this;
  }

  /** Every failure is one line and one hint, after any warnings. */
  public Result fails(int expectedStatus, String... phrases) {
    List<String> lines = err.lines().filter(line -> !line.startsWith("calock: warning: ")).toList();
    assertThat(status).as(err).isEqualTo(expectedStatus);
    assertThat(lines).hasSize(2);
    assertThat(lines.get(0)).startsWith("calock: ");
    assertThat(lines.get(1)).startsWith("hint: ");
    assertThat(err).contains(phrases);
    return this;
  }
}

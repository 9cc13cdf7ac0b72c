package org.calibrationlock.calock.net;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.calibrationlock.calock.terminal.Failure;

/**
 * The value of {@code -relay}: a relay, and a room at it.
 *
 * @param roomIsNew whether the user named no room, so that the other side cannot know it yet
 */
public record RelayAddress(Endpoint endpoint, Room room, boolean roomIsNew) {
  private static final int DEFAULT_PORT = 4001;

  /** A bare number is no host here: the system would read 4001 as the address 0.0.15.161. */
  private static final Pattern FORM =
      Pattern.compile(
          "(?![0-9]+(?:[:/]|$))(" + Endpoint.HOST_PATTERN + ")(?::([0-9]{1,5}))?(?:/(.*))?");

  /** Parses {@code HOST[:PORT][/ROOM]}, and draws a room if there is none. */
  public static RelayAddress parse(String text) throws Failure {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw Failure.usage(
          "-relay is \"" + text + "\", and must be HOST[:PORT][/ROOM]",
          "write relay.example.org or relay.example.org:4001/7k3m-9xq2-hd4f, and IPv6 in brackets: \"[2001:db8::1]\"");
    }
    int port = parts.group(2) == null ? DEFAULT_PORT : Integer.parseInt(parts.group(2));
    if (port == 0 || port > Endpoint.MAX_PORT) {
      throw Failure.usage(
          "the relay's port is " + port + ", and must be 1 to " + Endpoint.MAX_PORT,
          "leave it out for the usual one, " + DEFAULT_PORT);
    }
    Endpoint endpoint = new Endpoint(parts.group(1), port);
    String room = parts.group(3);
    return new RelayAddress(
        endpoint, room == null ? Room.random() : Room.parse(room), room == null);
  }

  /** Returns the shortest form, as one word for a shell: zsh takes bare brackets for a pattern. */
  public String shellWord() {
    String word = endpoint.port() == DEFAULT_PORT ? endpoint.host() + "/" + room : toString();
    return word.startsWith("[") ? '"' + word + '"' : word;
  }

  @Override
  public String toString() {
    return endpoint + "/" + room;
  }
}

package org.calibrationlock.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/**
 * Draws two commands' times against the size of the file, as SVG. Both axes are linear, so a line
 * starts at the command's start-up time, and its slope is the cost of a byte.
 */
final class SizeChart {
  /** The seconds that each command took on a file of that size. */
  record Point(long bytes, double ours, double theirs) {}

  private static final double GIB = 1 << 30;
  private static final double SECONDS_STEP = 0.5;

  private static final int LEFT = 56;
  private static final int RIGHT = 530;
  private static final int TOP = 44;
  private static final int LEGEND_BOTTOM = TOP + 44;
  private static final int BOTTOM = 270;

  // Blue and orange stay apart for colour-blind readers.
  private static final String OUR_COLOUR = "#0b62a4";
  private static final String THEIR_COLOUR = "#c85200";

  private static final String FRAME =
      """
      <svg xmlns="http://www.w3.org/2000/svg" width="560" height="320" viewBox="0 0 560 320"
           role="img" font-family="sans-serif" font-size="13">
      <title>%1$s</title>
      <rect width="560" height="320" fill="white"/>
      <text x="12" y="24" font-size="15" font-weight="bold">%1$s</text>
      <text x="293" y="310" text-anchor="middle">size of the file</text>
      %2$s</svg>
      """;

  private final String ourName;
  private final String theirName;
  private final List<Point> points;
  private final double maxBytes;
  private final int steps;

  /** The points must be in ascending order of size. */
  SizeChart(String ourName, String theirName, List<Point> points) {
    this.ourName = ourName;
    this.theirName = theirName;
    this.points = points;
    maxBytes = (double) points.get(points.size() - 1).bytes();
    double slowest =
        points.stream().mapToDouble(p -> Math.max(p.ours(), p.theirs())).max().orElseThrow();
    steps = (int) Math.ceil(slowest / SECONDS_STEP);
  }

  /**
   * Returns the size from which ours is never the slower, interpolated between the two measured
   * sizes around it. It is empty if ours is the slower on the largest file.
   */
  OptionalDouble levelBytes() {
    for (int i = points.size() - 1; i >= 0; i--) {
      Point smaller = points.get(i);
      double behind = smaller.ours() - smaller.theirs();
      if (behind > 0 && i == points.size() - 1) {
        return OptionalDouble.empty();
      }
      if (behind > 0) {
        Point larger = points.get(i + 1);
        double share = behind / (behind + larger.theirs() - larger.ours());
        return OptionalDouble.of(smaller.bytes() + share * (larger.bytes() - smaller.bytes()));
      }
    }
    return OptionalDouble.of(0);
  }

  String toSvg(String title) {
    return FRAME.formatted(
        title,
        axes()
            + levelMark()
            + series(theirName, THEIR_COLOUR, TOP + 36, Point::theirs)
            + series(ourName, OUR_COLOUR, TOP + 16, Point::ours));
  }

  private String axes() {
    StringBuilder svg = new StringBuilder();
    for (int step = 0; step <= steps; step++) {
      double seconds = step * SECONDS_STEP;
      svg.append(line(LEFT, y(seconds), RIGHT, y(seconds), step == 0 ? "black" : "#e2e2e2"));
      svg.append(text(LEFT - 8, y(seconds) + 4, "end", format("%.1f s", seconds)));
    }
    for (int gib = 0; gib * GIB <= maxBytes; gib++) {
      svg.append(line(x(gib * GIB), BOTTOM, x(gib * GIB), BOTTOM + 5, "black"));
      svg.append(text(x(gib * GIB), BOTTOM + 20, "middle", gib == 0 ? "0" : gib + " GiB"));
    }
    return svg.toString();
  }

  private String levelMark() {
    OptionalDouble level = levelBytes();
    if (level.isEmpty()) {
      return "";
    }
    double x = x(level.getAsDouble());
    String label = format("level at %.1f GiB", level.getAsDouble() / GIB);
    boolean fitsOnTheRight = x < RIGHT - 120;
    return line(x, LEGEND_BOTTOM, x, BOTTOM, "#909090")
        + (fitsOnTheRight
            ? text(x + 6, BOTTOM - 8, "start", label)
            : text(x - 6, BOTTOM - 8, "end", label));
  }

  /** Draws one command's line and dots, and its entry in the legend. */
  private String series(String name, String colour, int legendY, ToDoubleFunction<Point> seconds) {
    StringBuilder corners = new StringBuilder();
    StringBuilder dots = new StringBuilder(dot(LEFT + 10, legendY - 4, colour));
    for (Point point : points) {
      double x = x((double) point.bytes());
      double y = y(seconds.applyAsDouble(point));
      corners.append(format("%.1f,%.1f ", x, y));
      dots.append(dot(x, y, colour));
    }
    return format(
            "<polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"2\"/>%n",
            corners.toString().strip(), colour)
        + dots
        + text(LEFT + 20, legendY, "start", name);
  }

  private double x(double bytes) {
    return LEFT + (RIGHT - LEFT) * bytes / maxBytes;
  }

  private double y(double seconds) {
    return BOTTOM - (BOTTOM - TOP) * seconds / (steps * SECONDS_STEP);
  }

  private static String line(double x1, double y1, double x2, double y2, String colour) {
    return format(
        "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\" stroke=\"%s\"/>%n",
        x1, y1, x2, y2, colour);
  }

  private static String dot(double x, double y, String colour) {
    return format("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\" fill=\"%s\"/>%n", x, y, colour);
  }

  private static String text(double x, double y, String anchor, String words) {
    return format(
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>%n", x, y, anchor, words);
  }

  /** SVG needs a decimal point, whatever the locale. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}

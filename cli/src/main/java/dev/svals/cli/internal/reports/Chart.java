package dev.svals.cli.internal.reports;

import java.util.Locale;
import java.util.StringJoiner;

/** An SVG chart of positive numbers, on a logarithmic axis, against their index. */
final class Chart {
  /** What a chart shows, what its axes are, and what several of its lines are called. */
  record Labels(String subject, String x, String y, String lines) {
    static final Labels SPECTRUM =
        new Labels("Singular values", "index", "singular value", "matrices");
    static final Labels CONVERGENCE =
        new Labels(
            "Convergence",
            "pass spent on the slowest value",
            "last off-diagonal entry",
            "strategies");
  }

  static final int WIDTH = 720;
  static final int HEIGHT = 440;
  static final int LEFT = 72;
  static final int RIGHT = WIDTH - 32;
  static final int TOP = 52;
  static final int BOTTOM = HEIGHT - 56;
  private static final int MOST_TICKS = 8;
  private static final int TITLE_LENGTH = 70;

  private final long firstIndex;
  private final long count;
  private final int lowDecade;
  private final int highDecade;
  private final StringBuilder svg = new StringBuilder();

  /** Takes the first index, the number of indices, and the range of the values (0 to 0 if none). */
  Chart(long firstIndex, long count, double least, double most) {
    this.firstIndex = firstIndex;
    this.count = count;
    lowDecade = most == 0 ? 0 : (int) Math.floor(Math.log10(least) - 0.2);
    highDecade = most == 0 ? 1 : (int) Math.ceil(Math.log10(most) + 0.2);
  }

  /** Draws the title and the axes, on a page that is at least {@link #WIDTH} by {@link #HEIGHT}. */
  void begin(String title, Labels labels, int width, int height) {
    add(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %1$d"
            + " %2$d\" font-family=\"sans-serif\" font-size=\"12\">",
        width, height);
    add("<title>%s of %s</title>", labels.subject, escaped(title));
    add("<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>");
    add(
        "<text x=\"%d\" y=\"30\" font-size=\"15\">%s</text>",
        LEFT, escaped(shortened(title, TITLE_LENGTH)));
    drawAxes(labels);
  }

  /** Adds the count of zero values, if any, and returns the SVG text. */
  String end(long zeros) {
    if (zeros > 0) {
      add(
          "<text x=\"%d\" y=\"%d\" text-anchor=\"end\" fill=\"#555\">zero values, not drawn:"
              + " %d</text>",
          RIGHT, HEIGHT - 14, zeros);
    }
    add("</svg>");
    return svg.toString();
  }

  private void drawAxes(Labels labels) {
    int decades = (int) step(highDecade - lowDecade);
    for (int decade = Math.floorDiv(highDecade, decades) * decades;
        decade >= lowDecade;
        decade -= decades) {
      add("<path d=\"M%d %.1fH%d\" stroke=\"#e4e4e4\"/>", LEFT, yOfLog(decade), RIGHT);
      add(
          "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">1e%d</text>",
          LEFT - 8, yOfLog(decade) + 4, decade);
    }
    long step = step(count);
    for (long index = (firstIndex + step - 1) / step * step;
        index < firstIndex + count;
        index += step) {
      double x = x((double) index);
      add("<path d=\"M%.1f %dv5\" stroke=\"#555\"/>", x, BOTTOM);
      add("<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%d</text>", x, BOTTOM + 19, index);
    }
    add("<path d=\"M%d %dV%dH%d\" fill=\"none\" stroke=\"#555\"/>", LEFT, TOP, BOTTOM, RIGHT);
    add(
        "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">%s</text>",
        (LEFT + RIGHT) / 2, HEIGHT - 14, labels.x);
    add(
        "<text transform=\"translate(18 %d) rotate(-90)\" text-anchor=\"middle\">%s</text>",
        (TOP + BOTTOM) / 2, labels.y);
  }

  /**
   * Returns the polyline points of the first {@code length} values, which are positive, at indices
   * {@code step} apart.
   */
  String points(double[] values, int length, long first, double step) {
    StringJoiner points = new StringJoiner(" ");
    int last = 0;
    for (int i = 0; i < length; i++) {
      double x = x(first + i * step);
      // A point within half a pixel of the last one cannot be seen.
      if (i == 0
          || i == length - 1
          || Math.abs(x - x(first + last * step)) + Math.abs(y(values[i + 1]) - y(values[last]))
              > 0.5) {
        points.add(tenths(x) + "," + tenths(y(values[i])));
        last = i;
      }
    }
    return points.toString();
  }

  /** Rounds to a tenth of a pixel. String.format would take most of the time of a large plot. */
  private static double tenths(double pixels) {
    return Math.round(10 * pixels) / 10.0;
  }

  /** Draws a dot for each of the first {@code length} values. */
  void drawMarkers(double[] values, int length, long first, String colour) {
    for (int i = 0; i < length; i++) {
      add(
          "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2.5\" fill=\"%s\"/>",
          x((double) first + i), y(values[i]), colour);
    }
  }

  double x(double index) {
    return LEFT + (RIGHT - LEFT) * (index - firstIndex + 0.5) / count;
  }

  double y(double value) {
    return yOfLog(Math.log10(value));
  }

  private double yOfLog(double log) {
    return BOTTOM - (BOTTOM - TOP) * (log - lowDecade) / (highDecade - lowDecade);
  }

  /** Returns the least of 1, 2, 5, 10, 20, … that covers a length in few enough ticks. */
  private static long step(long length) {
    for (long power = 1; ; power *= 10) {
      for (int digit : new int[] {1, 2, 5}) {
        if (digit * power * MOST_TICKS >= length) {
          return digit * power;
        }
      }
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  void add(String format, Object... arguments) {
    svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }

  /** Returns the end of a text that is too long: names differ most there. */
  static String shortened(String text, int length) {
    return text.length() > length ? "…" + text.substring(text.length() - length) : text;
  }

  static String escaped(String text) {
    StringBuilder escaped = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              if (c == '&' || c == '<' || c == '>') {
                escaped.append(c == '&' ? "&amp;" : c == '<' ? "&lt;" : "&gt;");
              } else {
                boolean barred =
                    Character.isISOControl(c)
                        || Character.getType(c) == Character.SURROGATE
                        || c == 0xFFFE
                        || c == 0xFFFF;
                escaped.appendCodePoint(barred ? '?' : c);
              }
            });
    return escaped.toString();
  }
}

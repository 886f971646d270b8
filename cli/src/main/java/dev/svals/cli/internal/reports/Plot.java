package dev.svals.cli.internal.reports;

import dev.svals.io.internal.command.Document;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;

/** The spectrum on a logarithmic axis, with the rank threshold, as SVG. */
final class Plot implements Document.Text {
  private static final int WIDTH = 720;
  private static final int HEIGHT = 440;
  private static final int LEFT = 72;
  private static final int RIGHT = WIDTH - 32;
  private static final int TOP = 52;
  private static final int BOTTOM = HEIGHT - 56;
  private static final int MOST_MARKERS = 150;
  private static final int MOST_TICKS = 8;
  private static final int TITLE_LENGTH = 70;
  private static final String BLUE = "#1f63b5";
  private static final String RED = "#b8362b";

  private final String title;
  private final double[] values;
  private final long firstIndex;
  private final double threshold;
  private final int positive;
  private final int lowDecade;
  private final int highDecade;
  private final StringBuilder svg = new StringBuilder();

  /** Takes descending values, and the place of the first among all, counted from 1. */
  Plot(String title, double[] values, long firstIndex, double threshold) {
    this.title = title;
    this.values = values;
    this.firstIndex = firstIndex;
    this.threshold = threshold;
    double[] shown =
        DoubleStream.concat(Arrays.stream(values), DoubleStream.of(threshold))
            .filter(x -> x > 0)
            .sorted()
            .toArray();
    positive = shown.length - (threshold > 0 ? 1 : 0);
    lowDecade = shown.length == 0 ? 0 : (int) Math.floor(Math.log10(shown[0]) - 0.2);
    highDecade = shown.length == 0 ? 1 : (int) Math.ceil(Math.log10(shown[shown.length - 1]) + 0.2);
  }

  @Override
  public void writeText(Writer out) throws IOException {
    svg.setLength(0);
    add(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %1$d"
            + " %2$d\" font-family=\"sans-serif\" font-size=\"12\">",
        WIDTH, HEIGHT);
    add("<title>Singular values of %s</title>", escaped(title));
    add("<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>");
    add(
        "<text x=\"%d\" y=\"30\" font-size=\"15\">%s</text>",
        LEFT,
        escaped(
            title.length() > TITLE_LENGTH
                ? "…" + title.substring(title.length() - TITLE_LENGTH)
                : title));
    drawAxes();
    if (threshold > 0) {
      add(
          "<path d=\"M%d %.1fH%d\" stroke=\"%s\" stroke-dasharray=\"6 4\"/>",
          LEFT, y(threshold), RIGHT, RED);
      add(
          "<text x=\"%d\" y=\"%.1f\" fill=\"%s\">rank threshold %.2g</text>",
          LEFT + 8, y(threshold) - 6, RED, threshold);
    }
    drawValues();
    add("</svg>");
    out.write(svg.toString());
  }

  private void drawAxes() {
    int decades = (int) step(highDecade - lowDecade);
    for (int decade = Math.floorDiv(highDecade, decades) * decades;
        decade >= lowDecade;
        decade -= decades) {
      add("<path d=\"M%d %.1fH%d\" stroke=\"#e4e4e4\"/>", LEFT, yOfLog(decade), RIGHT);
      add(
          "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">1e%d</text>",
          LEFT - 8, yOfLog(decade) + 4, decade);
    }
    long step = step(values.length);
    for (long index = (firstIndex + step - 1) / step * step;
        index < firstIndex + values.length;
        index += step) {
      double x = x((int) (index - firstIndex));
      add("<path d=\"M%.1f %dv5\" stroke=\"#555\"/>", x, BOTTOM);
      add("<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%d</text>", x, BOTTOM + 19, index);
    }
    add("<path d=\"M%d %dV%dH%d\" fill=\"none\" stroke=\"#555\"/>", LEFT, TOP, BOTTOM, RIGHT);
    add(
        "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">index</text>",
        (LEFT + RIGHT) / 2, HEIGHT - 14);
    add(
        "<text transform=\"translate(18 %d) rotate(-90)\" text-anchor=\"middle\">singular"
            + " value</text>",
        (TOP + BOTTOM) / 2);
  }

  private void drawValues() {
    StringJoiner points = new StringJoiner(" ");
    int last = 0;
    for (int i = 0; i < positive; i++) {
      // A point within half a pixel of the last one cannot be seen.
      if (i == 0
          || i == positive - 1
          || x(i) - x(last) + y(values[i + 1]) - y(values[last]) > 0.5) {
        points.add(String.format(Locale.ROOT, "%.1f,%.1f", x(i), y(values[i])));
        last = i;
      }
    }
    add("<polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"1.5\"/>", points, BLUE);
    for (int i = 0; positive <= MOST_MARKERS && i < positive; i++) {
      add("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2.5\" fill=\"%s\"/>", x(i), y(values[i]), BLUE);
    }
    if (positive < values.length) {
      add(
          "<text x=\"%d\" y=\"%d\" text-anchor=\"end\" fill=\"#555\">zero values, not drawn:"
              + " %d</text>",
          RIGHT, HEIGHT - 14, values.length - positive);
    }
  }

  private double x(int i) {
    return LEFT + (RIGHT - LEFT) * (i + 0.5) / values.length;
  }

  private double y(double value) {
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
  private void add(String format, Object... arguments) {
    svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }

  private static String escaped(String text) {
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

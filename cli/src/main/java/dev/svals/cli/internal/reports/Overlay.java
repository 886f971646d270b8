package dev.svals.cli.internal.reports;

import dev.svals.io.internal.command.Document;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Many spectra in one plot, coloured by their order. To bound its size, it draws an even sample of
 * very many spectra, over a grey band that shows the range of all.
 */
public final class Overlay implements Document.Text {
  private static final int MOST_LINES = 256;
  private static final int MOST_NAMES = 40;

  /** The points kept of a spectrum, which are more than the plot has pixels. */
  private static final int MOST_POINTS = 1024;

  /** Values are marked with dots if the plot has at most this many. */
  private static final int MOST_MARKERS = 300;

  private static final int NAME_LENGTH = 44;
  private static final int LETTER_WIDTH = 7;
  private static final int LEGEND_LINE = 14;
  private static final int SWATCH = 24;

  /** The palette for a few lines. More lines get hues from blue to red. */
  private static final List<String> COLOURS =
      List.of(
          "#1f63b5", "#d9730d", "#2b8a3e", "#b8362b", "#7048b6", "#0c98a8", "#c2409a", "#6b5b3e");

  private final String title;
  private final Chart.Labels labels;
  private final List<Line> lines = new ArrayList<>();
  private long matrices;
  private long stride = 1;
  private long zeros;
  private long firstIndex = Long.MAX_VALUE;
  private long endIndex;

  /** The least and the largest positive value at each index from 1 on, or 0 if there is none. */
  private double[] lowest = {};

  private double[] highest = {};

  /** Starts a plot with this title. */
  public Overlay(String title) {
    this(title, Chart.Labels.SPECTRUM);
  }

  Overlay(String title, Chart.Labels labels) {
    this.title = title;
    this.labels = labels;
  }

  /** Adds the next spectrum. */
  public void add(String name, Curve curve) {
    widenRange(curve);
    if (matrices % stride == 0 && lines.size() == MOST_LINES) {
      for (int k = 0; k < MOST_LINES / 2; k++) {
        lines.set(k, lines.get(2 * k));
      }
      lines.subList(MOST_LINES / 2, MOST_LINES).clear();
      stride *= 2;
    }
    if (matrices++ % stride == 0) {
      lines.add(new Line(name, curve));
    }
  }

  private void widenRange(Curve curve) {
    zeros += curve.values.length - curve.positive;
    if (curve.values.length == 0) {
      return;
    }
    firstIndex = Math.min(firstIndex, curve.first);
    endIndex = Math.max(endIndex, curve.first + curve.values.length);
    if (endIndex > lowest.length) {
      lowest = Arrays.copyOf(lowest, (int) endIndex);
      highest = Arrays.copyOf(highest, (int) endIndex);
    }
    for (int i = 0; i < curve.positive; i++) {
      int place = (int) curve.first + i;
      double value = curve.values[i];
      lowest[place] = lowest[place] == 0 ? value : Math.min(lowest[place], value);
      highest[place] = Math.max(highest[place], value);
    }
  }

  @Override
  public void writeText(Writer out) throws IOException {
    long first = Math.min(firstIndex, endIndex);
    Chart chart =
        new Chart(
            first,
            endIndex - first,
            Arrays.stream(lowest).filter(x -> x > 0).min().orElse(0),
            Arrays.stream(highest).max().orElse(0));
    int names = Math.min(MOST_NAMES, lines.size());
    int letters = lines.stream().mapToInt(line -> line.name.length()).max().orElse(0);
    chart.begin(
        title + ", " + matrices + (matrices == 1 ? " matrix" : " " + labels.lines()),
        labels,
        Chart.WIDTH + SWATCH + LETTER_WIDTH * Math.min(NAME_LENGTH, letters),
        Math.max(Chart.HEIGHT, Chart.TOP + (names + 2) * LEGEND_LINE));
    if (stride > 1) {
      drawRange(chart);
    }
    drawLines(chart);
    for (int row = 0; row < names; row++) {
      drawName(chart, row, row * (lines.size() - 1) / Math.max(1, names - 1));
    }
    out.write(chart.end(zeros));
  }

  /** Draws a grey bar for each index, or for each run of indices that share a pixel. */
  private void drawRange(Chart chart) {
    int run = (int) ((endIndex - firstIndex) / MOST_POINTS + 1);
    for (int from = (int) Math.min(firstIndex, endIndex); from < endIndex; from += run) {
      int to = (int) Math.min(endIndex, from + run);
      double most = Arrays.stream(highest, from, to).max().orElse(0);
      if (most > 0) {
        double least = Arrays.stream(lowest, from, to).filter(x -> x > 0).min().orElse(most);
        chart.add(
            "<path d=\"M%.1f %.1fH%.1fV%.1fH%1$.1fz\" fill=\"#d8d8d8\""
                + " shape-rendering=\"crispEdges\"/>",
            chart.x(from - 0.5), chart.y(most) - 1, chart.x(to - 0.5), chart.y(least) + 1);
      }
    }
    chart.add(
        "<text x=\"%d\" y=\"%d\" fill=\"#555\">lines: one in %d; grey: the range of all</text>",
        Chart.LEFT, Chart.HEIGHT - 14, stride);
  }

  private void drawLines(Chart chart) {
    boolean marked = lines.stream().mapToInt(line -> line.values.length).sum() <= MOST_MARKERS;
    for (int k = 0; k < lines.size(); k++) {
      Line line = lines.get(k);
      int length = line.values.length;
      chart.add("<g><title>%s</title>", Chart.escaped(line.name));
      chart.add(
          "<polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%s\"/>",
          chart.points(line.values, length, line.first, line.step),
          colour(k),
          lines.size() <= COLOURS.size() ? "1.5" : lines.size() <= MOST_NAMES ? "1" : "0.4");
      if (marked || length == 1) {
        chart.drawMarkers(line.values, length, line.first, colour(k));
      }
      chart.add("</g>");
    }
  }

  private void drawName(Chart chart, int row, int line) {
    int x = Chart.RIGHT + SWATCH / 2;
    int y = Chart.TOP + row * LEGEND_LINE;
    chart.add(
        "<path d=\"M%d %dh%d\" stroke=\"%s\" stroke-width=\"3\"/>", x, y, SWATCH - 6, colour(line));
    chart.add(
        "<text x=\"%d\" y=\"%d\" font-size=\"11\">%s</text>",
        x + SWATCH, y + 4, Chart.escaped(Chart.shortened(lines.get(line).name, NAME_LENGTH)));
  }

  private String colour(int line) {
    if (lines.size() <= COLOURS.size()) {
      return COLOURS.get(line);
    }
    // Each channel is a Gaussian of the line's position: blue peaks first, then green, then red.
    double along = line / (lines.size() - 1.0);
    return String.format(
        "#%02x%02x%02x", bump(along, 0.9, 220), bump(along, 0.5, 170), bump(along, 0.1, 220));
  }

  private static int bump(double along, double peak, int height) {
    return (int) (height * Math.exp(-8 * (along - peak) * (along - peak)));
  }

  /** The positive values of a matrix, or an even sample of them with both ends. */
  private static final class Line {
    final String name;
    final long first;
    final double step;
    final double[] values;

    Line(String name, Curve curve) {
      this.name = name;
      first = curve.first;
      values = new double[Math.min(MOST_POINTS, curve.positive)];
      step = values.length < 2 ? 1 : (curve.positive - 1.0) / (values.length - 1);
      for (int i = 0; i < values.length; i++) {
        values[i] = curve.values[(int) Math.round(i * step)];
      }
    }
  }
}

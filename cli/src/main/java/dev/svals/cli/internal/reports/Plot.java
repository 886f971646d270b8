package dev.svals.cli.internal.reports;

import dev.svals.io.internal.command.Document;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** The spectrum on a logarithmic axis, with the rank threshold, as SVG. */
record Plot(String title, Curve curve, double threshold) implements Document.Text {
  private static final int MOST_MARKERS = 150;
  private static final String BLUE = "#1f63b5";
  private static final String RED = "#b8362b";

  @Override
  public void writeText(Writer out) throws IOException {
    double[] values = curve.values;
    DoubleSummaryStatistics shown =
        DoubleStream.concat(Arrays.stream(values), DoubleStream.of(threshold))
            .filter(x -> x > 0)
            .summaryStatistics();
    Chart chart =
        new Chart(curve.first, values.length, shown.getMin(), Math.max(0, shown.getMax()));
    chart.begin(title, Chart.Labels.SPECTRUM, Chart.WIDTH, Chart.HEIGHT);
    if (threshold > 0) {
      chart.add(
          "<path d=\"M%d %.1fH%d\" stroke=\"%s\" stroke-dasharray=\"6 4\"/>",
          Chart.LEFT, chart.y(threshold), Chart.RIGHT, RED);
      chart.add(
          "<text x=\"%d\" y=\"%.1f\" fill=\"%s\">rank threshold %.2g</text>",
          Chart.LEFT + 8, chart.y(threshold) - 6, RED, threshold);
    }
    chart.add(
        "<polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"1.5\"/>",
        chart.points(values, curve.positive, curve.first, 1), BLUE);
    if (curve.positive <= MOST_MARKERS) {
      chart.drawMarkers(values, curve.positive, curve.first, BLUE);
    }
    out.write(chart.end(values.length - curve.positive));
  }
}

package io.github.secant4j.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Named lines on linear or logarithmic axes. A point that an axis cannot show, such as NaN, is left out. */
public final class LineChart implements Chart {
    public enum Style {
        /** A line through a few measured points. */
        POINTS,
        /** A dashed line, for published figures and limits. */
        DASHED,
        /** A line through many points. */
        CURVE,
        /** A staircase that keeps each y until the next x. */
        STEPS
    }

    private record Series(String name, Style style, int colour, List<double[]> points) {}

    private final String title;
    private final Axis x;
    private final Axis y;
    private final List<Series> series = new ArrayList<>();
    private int colours;

    public LineChart(String title, Axis x, Axis y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    public LineChart line(String name, double[] xs, double[] ys) {
        return line(name, Style.POINTS, xs, ys);
    }

    public LineChart line(String name, Style style, double[] xs, double[] ys) {
        series.add(new Series(name, style, colours++, points(xs, ys)));
        return this;
    }

    /** A line within a shaded band. */
    public LineChart band(String name, double[] xs, double[] ys, double[] lows, double[] highs) {
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < xs.length; i++) {
            if (x.canShow(xs[i]) && y.canShow(ys[i])) {
                boolean shaded = y.canShow(lows[i]) && y.canShow(highs[i]);
                points.add(shaded ? new double[] {xs[i], ys[i], lows[i], highs[i]} : new double[] {xs[i], ys[i]});
            }
        }
        series.add(new Series(name, Style.POINTS, colours++, points));
        return this;
    }

    /** A dashed line in the colour of the one before it. */
    public LineChart companion(String name, double[] xs, double[] ys) {
        series.add(new Series(name, Style.DASHED, Math.max(0, colours - 1), points(xs, ys)));
        return this;
    }

    private List<double[]> points(double[] xs, double[] ys) {
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < xs.length; i++) {
            if (x.canShow(xs[i]) && y.canShow(ys[i])) {
                points.add(new double[] {xs[i], ys[i]});
            }
        }
        return points;
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public Map<String, Object> data() {
        return Map.of("x", x, "y", y, "series", series);
    }
}

package io.github.secant4j.bench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A grid of ratios, blue below 1 and orange above. */
public final class HeatMap implements Chart {
    private final String title;
    private final Map<String, Object> layout;
    private final List<String> rows = new ArrayList<>();
    private final List<List<?>> ratios = new ArrayList<>();

    /** The colours are strongest from the ratios {@code fullColour} and its reciprocal on. */
    public HeatMap(
            String title,
            String rowLabel,
            String columnLabel,
            List<String> columns,
            String ratioLabel,
            double fullColour) {
        this.title = title;
        this.layout = Map.of(
                "rowLabel", rowLabel,
                "columnLabel", columnLabel,
                "columns", List.copyOf(columns),
                "ratioLabel", ratioLabel,
                "fullColour", fullColour,
                "rows", rows,
                "ratios", ratios);
    }

    /** Adds a row with one ratio a column, where NaN marks a missing one. */
    public HeatMap row(String name, double[] values) {
        rows.add(name);
        ratios.add(Arrays.stream(values)
                .mapToObj(ratio -> ratio > 0 && Double.isFinite(ratio) ? Double.valueOf(ratio) : null)
                .toList());
        return this;
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public Map<String, Object> data() {
        return layout;
    }
}

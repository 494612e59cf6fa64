package io.github.secant4j.bench.report;

import java.util.Map;

/** A picture on a {@link Page}. */
public sealed interface Chart permits LineChart, HeatMap {
    String title();

    /** What the page's script draws, ready to become JSON. */
    Map<String, Object> data();
}

package io.github.secant4j.bench.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.commons.text.StringEscapeUtils.escapeHtml4;

import com.google.gson.Gson;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** One HTML file that needs no network: Apache ECharts is inlined. Every string that it is given stays text. */
public final class Page {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    private static final String TEMPLATE = """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy"
          content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
        <title>%1$s</title>
        <style>%2$s</style>
        </head>
        <body>
        <h1>%1$s</h1>
        %3$s<script>%4$s</script>
        <script>%5$s</script>
        </body>
        </html>
        """;

    private final String title;
    private final StringBuilder body = new StringBuilder();

    public Page(String title) {
        this.title = title;
    }

    public Page heading(String text) {
        body.append("<h2>").append(escapeHtml4(text)).append("</h2>\n");
        return this;
    }

    public Page paragraph(String text) {
        body.append("<p>").append(escapeHtml4(text)).append("</p>\n");
        return this;
    }

    public Page table(Table table) {
        body.append(table.html());
        return this;
    }

    public Page chart(Chart chart) {
        return figure(escapeHtml4(chart.title()), List.of(chart));
    }

    /** Shows one chart at a time, which the reader picks by title from a menu with this label. */
    public Page menu(String label, List<? extends Chart> charts) {
        if (charts.isEmpty()) {
            return this;
        }
        StringBuilder menu = new StringBuilder("<label>" + escapeHtml4(label) + " <select>");
        charts.forEach(chart -> menu.append("<option>" + escapeHtml4(chart.title()) + "</option>"));
        return figure(menu + "</select></label>", charts);
    }

    private Page figure(String caption, List<? extends Chart> charts) {
        // Gson escapes angle brackets, so no name can end the script element.
        String json = new Gson().toJson(charts.stream().map(Chart::data).toList());
        body.append("<figure><figcaption>" + caption + "</figcaption><div></div>")
                .append("<script type=\"application/json\">" + json + "</script></figure>\n");
        return this;
    }

    public void write(Path file) throws IOException {
        String html = Numbers.format(
                TEMPLATE, escapeHtml4(title), resource("page.css"), body, resource(ECHARTS), resource("page.js"));
        Files.write(file, html.getBytes(UTF_8));
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Page.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new FileNotFoundException(name + " is not on the class path");
            }
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}

package io.github.secant4j.bench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.text.StringEscapeUtils;

/** Rows of text for the terminal and for a page. The first column is aligned left, and the others right. */
public final class Table {
    private final List<List<String>> rows = new ArrayList<>();
    private final boolean[] left;

    public Table(String... headings) {
        this(List.of(headings));
    }

    public Table(List<String> headings) {
        rows.add(List.copyOf(headings));
        left = new boolean[headings.size()];
        left[0] = true;
    }

    public Table alignLeft(int... columns) {
        for (int column : columns) {
            left[column] = true;
        }
        return this;
    }

    public Table add(Object... cells) {
        return addRow(Arrays.asList(cells));
    }

    public Table addRow(List<?> cells) {
        if (cells.size() != left.length) {
            throw new IllegalArgumentException("A row has " + cells.size() + " cells, but must have " + left.length);
        }
        rows.add(cells.stream().map(String::valueOf).toList());
        return this;
    }

    /** Text that is safe to print: a user's name cannot break a line or steer the terminal. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    /** Aligned columns under a ruled heading, ending with a line break. */
    public String text() {
        int[] widths = new int[left.length];
        for (List<String> row : rows) {
            Arrays.setAll(
                    widths, column -> Math.max(widths[column], row.get(column).length()));
        }
        List<List<String>> ruled = new ArrayList<>(rows);
        ruled.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
        StringBuilder text = new StringBuilder();
        for (List<String> row : ruled) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String cell = printable(row.get(column));
                String padding = " ".repeat(widths[column] - cell.length());
                line.append(left[column] ? cell + padding : padding + cell).append("  ");
            }
            text.append(line.toString().stripTrailing()).append(System.lineSeparator());
        }
        return text.toString();
    }

    String html() {
        StringBuilder html = new StringBuilder("<div class=\"table\"><table>\n");
        for (int index = 0; index < rows.size(); index++) {
            String tag = index == 0 ? "th" : "td";
            html.append("<tr>");
            for (int column = 0; column < left.length; column++) {
                String cell = StringEscapeUtils.escapeHtml4(rows.get(index).get(column));
                html.append("<" + tag + (left[column] ? " class=\"left\">" : ">") + cell + "</" + tag + ">");
            }
            html.append("</tr>\n");
        }
        return html.append("</table></div>\n").toString();
    }
}

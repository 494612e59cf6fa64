package io.github.secant4j.bench.speed;

import io.github.secant4j.bench.report.Table;

/** A table with its title and a line on how to read it, for the terminal and the page. */
record Exhibit(String title, String caption, Table table) {
    String text() {
        return String.format("%n%s%n%s%n%n%s", title, caption, table.text());
    }
}

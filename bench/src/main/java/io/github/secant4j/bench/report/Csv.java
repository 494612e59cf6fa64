package io.github.secant4j.bench.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A CSV file in UTF-8. Each row is written whole and at once, so an interrupted command loses none. */
public final class Csv implements Closeable {
    private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]|[\\t\\r\\n]");

    /** Semicolons and tabs too, because some spreadsheets split at them. */
    private static final Pattern SPECIAL = Pattern.compile("[,;\"\\t\\r\\n]");

    private final OutputStream out;

    /** Replaces the file with one that holds the heading. */
    public Csv(Path file, String... columns) throws IOException {
        out = Files.newOutputStream(file);
        row((Object[]) columns);
    }

    /** Writes a {@link Number} with all its digits, and anything else as text. */
    public void row(Object... cells) throws IOException {
        out.write(Arrays.stream(cells)
                .map(cell -> cell instanceof Number ? cell.toString() : text(cell.toString()))
                .collect(Collectors.joining(",", "", "\n"))
                .getBytes(UTF_8));
    }

    /** A leading apostrophe keeps a spreadsheet from running the text as a formula. */
    private static String text(String cell) {
        String inert = FORMULA.matcher(cell).lookingAt() ? "'" + cell : cell;
        return SPECIAL.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}

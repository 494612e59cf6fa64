package io.github.secant4j.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** What one command printed and returned. */
record Invocation(int exit, String out, String err) {

    /** The words are split at spaces, and the further arguments are not. */
    static Invocation of(String words, Object... more) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] args = Stream.concat(
                        Arrays.stream(words.split(" ", -1)), Arrays.stream(more).map(String::valueOf))
                .toArray(String[]::new);
        int exit = Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(args);
        return new Invocation(exit, out.toString(), err.toString());
    }

    /** The output with line breaks and padding reduced to single spaces. */
    String text() {
        return out.replaceAll("\\s+", " ");
    }

    static List<CSVRecord> rows(Path directory) throws IOException {
        CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
        return CSVParser.parse(Files.readString(directory.resolve("runs.csv")), format)
                .getRecords();
    }
}

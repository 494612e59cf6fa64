package io.github.secant4j.bench.speed;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;

/** A child process's end of the conversation with {@link Child}: a whole number in, a line of fields out. */
final class Parent {
    /** Tells a reply from whatever else a JVM or a library prints. */
    static final String REPLY = "=\t";

    private final BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));

    /** Sends the fields and waits for the next request, which is 0 once the parent has finished or died. */
    int reply(Object... fields) {
        System.out.println(Arrays.stream(fields).map(String::valueOf).collect(Collectors.joining("\t", REPLY, "")));
        System.out.flush();
        try {
            String line = in.readLine();
            return line == null ? 0 : Integer.parseInt(line);
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
    }
}

package io.github.secant4j.bench.speed;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A contestant's process. It works only while a request is open, so several can be alive and take turns. */
final class Child implements AutoCloseable {
    private static final int LINES_KEPT = 3;

    private final Process process;
    private final BufferedReader out;
    private final Writer in;

    Child(List<String> command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        // "No JVM flags" has to mean none.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        process = builder.start();
        out = process.inputReader(StandardCharsets.UTF_8);
        in = process.outputWriter(StandardCharsets.UTF_8);
    }

    List<String> ask(int request) throws IOException {
        in.write(request + "\n");
        in.flush();
        return reply();
    }

    /** The fields of the next reply. If the process ends instead, the exception holds its last words. */
    List<String> reply() throws IOException {
        List<String> said = new ArrayList<>();
        for (String line = out.readLine(); line != null; line = out.readLine()) {
            if (line.startsWith(Parent.REPLY)) {
                return List.of(line.substring(Parent.REPLY.length()).split("\t", -1));
            }
            if (!line.startsWith("\t") && !line.startsWith("WARNING: Using incubator")) {
                said.add(line);
            }
        }
        List<String> last = said.subList(Math.max(0, said.size() - LINES_KEPT), said.size());
        throw new IOException(("Its process ended. " + String.join(" ", last)).strip());
    }

    /** Lets it end by itself, so that a profiler can write its file. */
    @Override
    public void close() {
        try {
            in.close();
            if (!process.waitFor(5, TimeUnit.SECONDS)) {
                process.destroyForcibly();
            }
            out.close();
        } catch (IOException gone) {
            process.destroyForcibly();
        } catch (InterruptedException interrupted) {
            process.destroyForcibly();
            Thread.currentThread().interrupt();
        }
    }
}

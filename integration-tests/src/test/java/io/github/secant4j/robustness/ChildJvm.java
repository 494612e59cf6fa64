package io.github.secant4j.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs a main class of these tests in a JVM of its own. A heap is a size, which further options may follow. */
final class ChildJvm {
    private ChildJvm() {}

    static Process start(String heap, Class<?> main, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // Page faults take most of the time of a large heap.
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:+UseTransparentHugePages",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(List.of(("-Xmx" + heap).split(" ")));
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()) {
            command.add("--add-modules=jdk.incubator.vector");
        }
        command.add(main.getName());
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    /** Waits for the child to succeed, and returns what it printed. */
    static String run(String heap, Class<?> main, String... arguments) throws IOException, InterruptedException {
        Process child = start(heap, main, arguments);
        try {
            String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(child.waitFor()).as(output).isZero();
            return output;
        } finally {
            child.destroyForcibly();
        }
    }

    /** The heap that the pattern's group names in bytes. Some collectors keep a part of -Xmx to themselves. */
    static String advisedHeap(String output, String pattern) {
        Matcher advice = Pattern.compile(pattern).matcher(output);
        assertThat(advice.find()).as(output).isTrue();
        return Long.parseLong(advice.group(1)) * 11 / 10 / 1024 + "k";
    }
}

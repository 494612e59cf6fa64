package io.github.secant4j.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the example of docs/spark.md. It starts its own context, and a JVM has room for one, so this comes last. */
@Order(Integer.MAX_VALUE)
class ManualTest {
    @Test
    void theExamplePrintsWhatTheManualSays(@TempDir Path directory) throws Exception {
        String manual = Files.readString(Path.of("..", "docs", "spark.md"));
        List<String> examples = blocks(manual, "java");
        assertThat(examples).hasSize(1);

        Path source = Files.writeString(directory.resolve("DurableFit.java"), examples.get(0));
        String[] options = {"-proc:none", source.toString()};
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, options))
                .isZero();
        LocalSpark.stop();

        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream out = System.out;
        ClassLoader parent = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {directory.toUri().toURL()}, parent)) {
            Thread.currentThread().setContextClassLoader(loader);
            System.setOut(new PrintStream(printed, true, UTF_8));

            String[] checkpoint = {directory.resolve("fit.checkpoint").toString()};
            for (int attempt = 0; attempt < 2; attempt++) {
                loader.loadClass("DurableFit").getMethod("main", String[].class).invoke(null, (Object) checkpoint);
            }
        } finally {
            System.setOut(out);
            Thread.currentThread().setContextClassLoader(parent);
        }

        assertThat(printed.toString(UTF_8)).isEqualToNormalizingNewlines(String.join("", blocks(manual, "text")));
    }

    private static List<String> blocks(String manual, String language) {
        return Pattern.compile("```" + language + "\\R(.*?)```", Pattern.DOTALL)
                .matcher(manual)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}

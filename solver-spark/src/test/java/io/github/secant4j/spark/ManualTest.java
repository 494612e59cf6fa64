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
        Path source = Files.writeString(directory.resolve("SparkLogistic.java"), onlyBlock(manual, "java"));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        LocalSpark.stop();

        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream out = System.out;
        ClassLoader parent = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {directory.toUri().toURL()}, parent)) {
            Thread.currentThread().setContextClassLoader(loader);
            System.setOut(new PrintStream(printed, true, UTF_8));
            loader.loadClass("SparkLogistic").getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        } finally {
            System.setOut(out);
            Thread.currentThread().setContextClassLoader(parent);
        }

        assertThat(printed.toString(UTF_8)).isEqualToNormalizingNewlines(onlyBlock(manual, "text"));
    }

    private static String onlyBlock(String manual, String language) {
        List<String> blocks = Pattern.compile("```" + language + "\\R(.*?)```", Pattern.DOTALL)
                .matcher(manual)
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(blocks).hasSize(1);
        return blocks.get(0);
    }
}

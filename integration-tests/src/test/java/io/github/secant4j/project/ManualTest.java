package io.github.secant4j.project;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.LineSearch;
import io.github.secant4j.Minimizer;
import io.github.secant4j.broyden.LimitedMemoryBroyden;
import io.github.secant4j.lbfgs.Lbfgs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles and runs every Java example of the manual, and follows its links. */
class ManualTest {
    private static final Path README = Path.of("../README.md");
    private static final Pattern EXAMPLE = Pattern.compile("(?ms)^```java\n(.*?)^```");
    private static final Pattern OUTPUT = Pattern.compile("(?s)```[^#`]*```text\n(.*?)```");
    private static final Pattern CLASS_NAME = Pattern.compile("(?m)^public (?:final )?class (\\w+)");
    private static final Pattern LINK = Pattern.compile("]\\(([^)#:]+)(?:#[^)]*)?\\)");

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
            return Stream.concat(
                            Stream.of(README),
                            docs.filter(page -> page.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    static List<Named<String>> examples() throws IOException {
        List<Named<String>> examples = new ArrayList<>();
        for (Path page : pages()) {
            // The Spark module, which alone has Spark on its class path, runs its own.
            if (!page.endsWith("spark.md")) {
                EXAMPLE.matcher(Files.readString(page))
                        .results()
                        .forEach(block ->
                                examples.add(Named.of(page.getFileName().toString(), block.group(1))));
            }
        }
        return examples;
    }

    @ParameterizedTest
    @MethodSource("examples")
    void exampleCompilesAndRuns(String source, @TempDir Path folder) throws Exception {
        Matcher name = CLASS_NAME.matcher(source);
        assertThat(name.find()).as("a public class in%n%s", source).isTrue();
        Path file = Files.writeString(folder.resolve(name.group(1) + ".java"), source);
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        String[] options = {
            "-proc:none", "-encoding", "UTF-8", "-cp", System.getProperty("java.class.path"), file.toString()
        };
        int status = ToolProvider.getSystemJavaCompiler().run(null, output, output, options);
        assertThat(status).as(output.toString(StandardCharsets.UTF_8)).isZero();

        output.reset();
        PrintStream console = System.out;
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            System.setOut(new PrintStream(output, true, StandardCharsets.UTF_8));
            loader.loadClass(name.group(1)).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        } finally {
            System.setOut(console);
        }

        // An example states what it shows in comments of the form "// prints: text".
        String printed = output.toString(StandardCharsets.UTF_8);
        assertThat(printed).isNotBlank();
        Pattern.compile("// prints: (.*)")
                .matcher(source)
                .results()
                .forEach(claim -> assertThat(printed).contains(claim.group(1)));
        for (Path page : pages()) {
            assertShownOutput(Files.readString(page), source, printed);
        }
    }

    /** A text block between an example and the next heading is its output, with "…" for whatever may vary. */
    private static void assertShownOutput(String page, String source, String printed) {
        int example = page.indexOf(source);
        Matcher shown = OUTPUT.matcher(example < 0 ? "" : page.substring(example + source.length()));
        if (shown.lookingAt()) {
            assertThat(spaced(printed))
                    .matches(Stream.of(spaced(shown.group(1)).split("…", -1))
                            .map(Pattern::quote)
                            .collect(Collectors.joining(".*")));
        }
    }

    private static String spaced(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }

    @Test
    void thePageOfOptionsNamesEverySetting() throws IOException {
        String options = Files.readString(Path.of("../docs/options.md"));
        assertThat(Stream.of(Minimizer.class, LineSearch.class, Lbfgs.class, LimitedMemoryBroyden.class)
                        .flatMap(type -> Stream.of(type.getMethods()))
                        .map(Method::getName)
                        .filter(name -> name.startsWith("with")))
                .isNotEmpty()
                .allMatch(name -> options.contains("`" + name + "`"));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadToFiles(Path page) throws IOException {
        for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
            assertThat(page.resolveSibling(link.group(1))).exists();
        }
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        String readme = Files.readString(README);
        assertThat(pages())
                .allMatch(page -> page.equals(README) || readme.contains("(docs/" + page.getFileName() + ")"));
    }
}

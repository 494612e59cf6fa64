package io.github.secant4j.dense;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.Minimizer;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jblas.util.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Loading happens once in a JVM and printing at its exit, so each case gets a JVM of its own. */
class JblasLoadingTest {
    private static final String MAIN = ChildMain.class.getName();
    private static final String LARGE = String.valueOf(BackendChoice.JBLAS_FROM);

    @TempDir
    Path directory;

    private static String pathOf(Class<?>... types) throws Exception {
        List<String> entries = new ArrayList<>();
        for (Class<?> type : types) {
            entries.add(Path.of(type.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString());
        }
        return String.join(File.pathSeparator, entries);
    }

    private static String classPath() throws Exception {
        return pathOf(ChildMain.class, DenseBroyden.class, Minimizer.class, Logger.class);
    }

    /** The child's one line. Anything else on either stream fails the test. */
    private static String run(Map<String, String> environment, String... arguments) throws Exception {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-XX:TieredStopAtLevel=1");
        command.add("--enable-native-access=" + (List.of(arguments).contains("-p") ? "jblas" : "ALL-UNNAMED"));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        builder.environment().putAll(environment);
        Process child = builder.start();
        String output = new String(child.getInputStream().readAllBytes(), UTF_8);
        assertThat(child.waitFor()).as(output).isZero();
        assertThat(output).hasLineCount(1);
        return output;
    }

    private static void assertFellBack(String output) {
        assertThat(output).startsWith("CONVERGED JAVA: jblas cannot load").contains("backend is JBLAS, but");
    }

    @Test
    void loadsOnTheClassPathAndLeavesNothingBehind() throws Exception {
        assertThat(run(Map.of(), "-Djava.io.tmpdir=" + directory, "-cp", classPath(), MAIN, LARGE))
                .startsWith("CONVERGED JBLAS");
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void loadsOnTheModulePath() throws Exception {
        String modules = pathOf(DenseBroyden.class, Minimizer.class, Logger.class);
        String patch = "--patch-module=io.github.secant4j.dense=" + pathOf(ChildMain.class);
        assertThat(run(Map.of(), "-p", modules, patch, "-m", "io.github.secant4j.dense/" + MAIN, LARGE))
                .startsWith("CONVERGED JBLAS");
    }

    @Test
    void aSmallProblemNeverTouchesJblas() throws Exception {
        Path log = directory.resolve("classes.log");
        assertThat(run(Map.of(), "-Xlog:class+load:file=\"" + log + "\"", "-cp", classPath(), MAIN, "499"))
                .startsWith("CONVERGED JAVA: jblas is used from 500 variables on");
        assertThat(Files.readString(log)).contains("DenseModel").doesNotContain("org.jblas");
    }

    @Test
    void fallsBackWithoutTheJar() throws Exception {
        String path = pathOf(ChildMain.class, DenseBroyden.class, Minimizer.class);
        assertFellBack(run(Map.of(), "-cp", path, MAIN, LARGE, "force"));
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
    void fallsBackWithoutAWorkingFortranRuntime() throws Exception {
        Files.writeString(directory.resolve("libgfortran.so.5"), "not a library");
        assertFellBack(run(Map.of("LD_LIBRARY_PATH", directory.toString()), "-cp", classPath(), MAIN, LARGE, "force"));
    }
}

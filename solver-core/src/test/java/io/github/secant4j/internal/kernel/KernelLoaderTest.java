package io.github.secant4j.internal.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernels that a JVM gets under each set of flags, and that they do not box their vectors. */
@DisabledIfSystemProperty(
        named = "expectVectorKernels",
        matches = "true",
        disabledReason = "The child JVMs set their own flags, so the build's other run covers this.")
class KernelLoaderTest {
    /** AVX2 has no maximum over long lanes, so slopeAndNorm boxes one vector a call. A boxing loop takes kilobytes. */
    private static final long MAX_BYTES_PER_PASS = 256;

    private static final String WITHOUT_MANAGEMENT = "--limit-modules=java.base,jdk.incubator.vector";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-Xint",
                "-XX:-UseCompiler",
                "-XX:TieredStopAtLevel=1",
                "-XX:TieredStopAtLevel=2",
                "-XX:TieredStopAtLevel=3",
                "-XX:CompilationMode=quick-only",
                "-XX:+UnlockExperimentalVMOptions -XX:-EnableVectorSupport",
                "-XX:TieredStopAtLevel=1 " + WITHOUT_MANAGEMENT,
                "-Dsecant4j.kernels=plain"
            })
    void aJvmThatWouldBoxOrIsToldToGetsThePlainKernels(String flags) throws Exception {
        assertThat(probe(flags)).isEqualTo("plain Java");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-XX:TieredStopAtLevel=4", "-XX:-TieredCompilation", WITHOUT_MANAGEMENT})
    void aJvmWithC2GetsTheVectorKernels(String flags) throws Exception {
        assertThat(probe(flags)).startsWith("Vector API");
    }

    /** -Xbatch waits for each compilation, so the outcome does not depend on timing. */
    @Test
    void noLoopBoxesWhenOneCallerUsesEveryKernel() throws Exception {
        assertThat(Long.parseLong(probe("-Xbatch", "bytes"))).isBetween(0L, MAX_BYTES_PER_PASS);
    }

    @Test
    @EnabledOnOs(architectures = {"amd64", "x86_64"})
    void withoutAvxFloatsGetThePlainKernels() throws Exception {
        assertThat(probe("-XX:UseAVX=0")).isEqualTo("Vector API, 128 bits; plain Java for floats");
        assertThat(Long.parseLong(probe("-XX:UseAVX=0 -Xbatch", "bytes"))).isBetween(0L, MAX_BYTES_PER_PASS);
    }

    private String probe(String flags, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(flags.split(" ", -1)));
        command.addAll(List.of("--add-modules=jdk.incubator.vector", "-cp", System.getProperty("java.class.path")));
        command.add(KernelProbe.class.getName());
        command.addAll(List.of(arguments));
        Path errors = folder.resolve("errors");
        Process child =
                new ProcessBuilder(command).redirectError(errors.toFile()).start();
        String output = new String(child.getInputStream().readAllBytes(), UTF_8);
        int status = child.waitFor();
        assertThat(status).as(Files.readString(errors)).isZero();
        return output.strip();
    }
}

package io.github.secant4j.bench.speed;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Compiles the drivers of the native peers: once an invocation, since the code is made for this very processor. */
final class NativeDrivers {
    private final String compiler;
    private final Path sources;
    private final Path output;
    private final Map<String, Optional<String>> attempts = new HashMap<>();

    NativeDrivers(String compiler, Path sources, Path output) {
        this.compiler = compiler;
        this.sources = sources;
        this.output = output;
    }

    Path executable(String driver) {
        return output.resolve(driver);
    }

    /** Why the driver could not be built; empty if it has been. */
    Optional<String> build(String driver) throws IOException {
        Files.createDirectories(output);
        return attempts.computeIfAbsent(driver, this::compile);
    }

    private Optional<String> compile(String driver) {
        boolean eigen = driver.equals("lbfgspp");
        List<String> command = new ArrayList<>(List.of(compiler, "-std=c++17", "-O3", "-march=native", "-DNDEBUG"));
        command.addAll(List.of(
                "-o",
                executable(driver).toString(),
                sources.resolve(driver + ".cpp").toString()));
        command.add(eigen ? "-I/usr/include/eigen3" : "-llbfgs");
        String needs = "It needs the Debian packages g++"
                + (eigen ? ", liblbfgspp-dev and libeigen3-dev" : " and liblbfgs-dev");
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() == 0) {
                return Optional.empty();
            }
            String error = said.lines()
                    .filter(line -> line.contains("error"))
                    .findFirst()
                    .orElse("nothing");
            return Optional.of(needs + ". The compiler said: " + error);
        } catch (IOException missing) {
            return Optional.of(needs + ". " + compiler + " could not be started.");
        }
    }
}

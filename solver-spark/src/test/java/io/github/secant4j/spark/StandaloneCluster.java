package io.github.secant4j.spark;

import io.github.secant4j.Objective;
import io.github.secant4j.lbfgs.Lbfgs;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.master.Master;
import org.apache.spark.deploy.worker.Worker;
import org.apache.spark.launcher.JavaModuleOptions;

/** A standalone master and its workers, as child processes on loopback, run from the jars on the class path. */
final class StandaloneCluster implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final String LOOPBACK = "127.0.0.1";
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";
    private static final Pattern MASTER_URL = Pattern.compile("spark://127\\.0\\.0\\.1:\\d+");

    private final Path home;
    private final List<Process> daemons = new ArrayList<>();

    /** {@code home} is an empty directory, which gets the logs and serves as SPARK_HOME. */
    StandaloneCluster(Path home) {
        this.home = home;
    }

    /** Returns the settings of an application with one single-core executor on each worker. */
    SparkConf start(int workers) throws IOException, URISyntaxException {
        // Executors find Spark here. Our own classes reach them as a user's would, through spark.jars.
        Path jars = Files.createDirectory(home.resolve("jars"));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            Path jar = Path.of(entry);
            if (entry.endsWith(".jar") && !jar.getFileName().toString().startsWith("solver-")) {
                Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar);
            }
        }
        // The master picks its own port, so nothing can take it first, and names it in the log.
        Path log = launch("master", List.of());
        LocalSpark.await(
                "the master is up; see " + log, PATIENCE, () -> masterUrl(log).isPresent());
        String url = masterUrl(log).orElseThrow();
        for (int i = 1; i <= workers; i++) {
            String work = home.resolve("work" + i).toString();
            launch("worker" + i, List.of("--cores", "1", "--memory", "1g", "--work-dir", work, url));
        }
        return LocalSpark.loopback(url)
                .setJars(new String[] {
                    jarOf(Objective.class), jarOf(Lbfgs.class), jarOf(SparkObjective.class), jarOf(getClass())
                })
                .set("spark.executor.memory", "512m")
                .set("spark.executor.extraJavaOptions", QUICK_START);
    }

    private Path launch(String name, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of((QUICK_START + " -Xmx256m " + JavaModuleOptions.defaultModuleOptions()).split(" ")));
        command.add("-Dspark.master.rest.enabled=false");
        command.add("-Dlog4j2.configurationFile=org/apache/spark/log4j2-defaults.properties");
        command.addAll(List.of(Daemon.class.getName(), name, "--host", LOOPBACK, "--port", "0", "--webui-port", "0"));
        command.addAll(arguments);
        Path log = home.resolve(name + ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        Map<String, String> environment = builder.environment();
        environment.keySet().removeIf(key -> key.startsWith("SPARK_"));
        environment.put("CLASSPATH", System.getProperty("java.class.path"));
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("SPARK_HOME", home.toString());
        environment.put("SPARK_SCALA_VERSION", System.getenv("SPARK_SCALA_VERSION"));
        environment.put("SPARK_LOCAL_DIRS", home.toString());
        environment.put("SPARK_LOCAL_HOSTNAME", LOOPBACK);
        environment.put("SPARK_LOCAL_IP", LOOPBACK); // The web UIs cannot be turned off, and they bind to this.
        daemons.add(builder.start());
        return log;
    }

    private static Optional<String> masterUrl(Path log) {
        try {
            return Files.readString(log)
                    .lines()
                    .flatMap(line -> MASTER_URL.matcher(line).results())
                    .map(MatchResult::group)
                    .findFirst();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private String jarOf(Class<?> type) throws URISyntaxException {
        Path classes =
                Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
        if (!Files.isDirectory(classes)) {
            return classes.toString();
        }
        String jar = home.resolve(type.getSimpleName() + ".jar").toString();
        int status = ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "cf", jar, "-C", classes.toString(), "io");
        if (status != 0) {
            throw new IllegalStateException("Could not pack " + classes);
        }
        return jar;
    }

    /** The master, the workers and their executors. */
    List<ProcessHandle> processes() {
        return daemons.stream()
                .flatMap(daemon -> Stream.concat(Stream.of(daemon.toHandle()), daemon.descendants()))
                .toList();
    }

    /** Asks the daemons to leave, workers first, and then kills whatever is left of their process trees. */
    @Override
    public void close() throws IOException {
        List<ProcessHandle> started = processes();
        try {
            for (int i = daemons.size() - 1; i >= 0; i--) {
                daemons.get(i).getOutputStream().close();
                daemons.get(i)
                        .onExit()
                        .completeOnTimeout(null, 15, TimeUnit.SECONDS)
                        .join();
            }
        } finally {
            started.forEach(ProcessHandle::destroyForcibly);
        }
    }

    /** Runs a master or a worker until its input closes, as it does if the parent dies, and ten minutes at most. */
    public static final class Daemon {
        private Daemon() {}

        public static void main(String[] arguments) throws IOException {
            CompletableFuture.delayedExecutor(10, TimeUnit.MINUTES).execute(() -> System.exit(1));
            String[] rest = Arrays.copyOfRange(arguments, 1, arguments.length);
            new Thread(arguments[0].equals("master") ? () -> Master.main(rest) : () -> Worker.main(rest)).start();
            System.in.transferTo(OutputStream.nullOutputStream());
            System.exit(0); // A worker's shutdown hook ends its executors.
        }
    }
}

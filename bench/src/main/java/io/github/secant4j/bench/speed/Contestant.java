package io.github.secant4j.bench.speed;

import io.github.secant4j.bench.run.Methods;
import io.github.secant4j.bench.run.Typed;
import io.github.secant4j.bench.run.UsageException;
import java.util.ArrayList;
import java.util.List;

/**
 * One row of the results.
 *
 * @param method a name that {@link Methods} knows, a native driver, or the streaming read
 * @param vector whether its JVM gets the Vector API; otherwise it gets no flags
 */
record Contestant(String name, String label, Kind kind, String method, boolean vector) {
    enum Kind {
        OURS,
        JVM_PEER,
        NATIVE_PEER,
        LIMIT
    }

    static final String STREAM = "stream";
    static final String ONE_THREAD = ":threads=1";
    private static final String VECTOR_SUFFIX = "+vector";

    static final List<Contestant> NAMED = named();

    private static List<Contestant> named() {
        List<Contestant> all = new ArrayList<>();
        for (boolean vector : List.of(false, true)) {
            all.add(ours("", "classic()", "lbfgs-classic", vector));
            all.add(ours("-1", "classic(), one thread", "lbfgs-classic" + ONE_THREAD, vector));
            all.add(ours("-float", "classic(), float history", "lbfgs-classic:float=true", vector));
            for (String number : List.of("3.1", "3.2", "3.3")) {
                all.add(ours("-" + number, "Algorithm " + number, "broyden-" + number + ":eta=1.3", vector));
            }
            all.add(ours("-create", "Lbfgs.create()", "lbfgs", vector));
            all.add(ours("-broyden", "LimitedMemoryBroyden.create()", "broyden", vector));
        }
        all.add(new Contestant("smile", "Smile 3.1.1", Kind.JVM_PEER, "smile", false));
        all.add(new Contestant("breeze", "Breeze 2.1.0", Kind.JVM_PEER, "breeze", false));
        all.add(new Contestant("breeze-vector", "Breeze 2.1.0, Vector API", Kind.JVM_PEER, "breeze", true));
        all.add(new Contestant("commons-math", "Commons Math 3.6.1 CG", Kind.JVM_PEER, "commons-math", false));
        all.add(new Contestant("lbfgspp", "LBFGS++", Kind.NATIVE_PEER, "lbfgspp", false));
        all.add(new Contestant("liblbfgs", "liblbfgs", Kind.NATIVE_PEER, "liblbfgs", false));
        all.add(new Contestant("stream", "streaming read", Kind.LIMIT, STREAM, false));
        all.add(new Contestant("stream-1", "streaming read, one thread", Kind.LIMIT, STREAM + ONE_THREAD, false));
        return List.copyOf(all);
    }

    private static Contestant ours(String suffix, String label, String method, boolean vector) {
        String name = (vector ? "vector" : "plain") + suffix;
        return new Contestant(name, label + (vector ? ", Vector API" : ""), Kind.OURS, method, vector);
    }

    /** One of the names above, or any method with its parameters and an optional {@code +vector}. */
    static Contestant parse(String text) {
        return NAMED.stream()
                .filter(named -> named.name.equals(Typed.name(text)))
                .findFirst()
                .orElseGet(() -> custom(text));
    }

    private static Contestant custom(String text) {
        boolean vector = text.endsWith(VECTOR_SUFFIX);
        String method = vector ? text.substring(0, text.length() - VECTOR_SUFFIX.length()) : text;
        if (!Methods.descriptions().containsKey(method.split(":", -1)[0])) {
            List<String> names = NAMED.stream().map(Contestant::name).toList();
            throw new UsageException("Unknown solver '" + text + "'. Give one of " + String.join(", ", names)
                    + ", or a method from bench/run list.");
        }
        UsageException.require(!method.contains(":m="), "A solver", text, "leave m at " + IterationMeter.MEMORY);
        Kind kind = Methods.parse(method) instanceof PeerSolver ? Kind.JVM_PEER : Kind.OURS;
        return new Contestant(text, text, kind, method, vector);
    }

    /** Whether it is one of ours with the default number of threads. */
    boolean threaded() {
        return kind == Kind.OURS && !method.contains(":threads=");
    }

    Contestant onOneThread() {
        return new Contestant(name + "-1", label + ", one thread", kind, method + ONE_THREAD, vector);
    }
}

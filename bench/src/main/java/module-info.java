/** The command line, experiments and reports. It exports nothing, and runs on the class path. */
@SuppressWarnings("requires-automatic") // JMH, jblas and Commons Math have no module descriptors.
module io.github.secant4j.bench {
    requires com.google.gson;
    requires commons.math3;
    requires info.picocli;
    requires io.github.secant4j.autodiff;
    requires io.github.secant4j.broyden;
    requires io.github.secant4j.dense;
    requires io.github.secant4j.problems;
    requires java.management;
    requires jblas;
    requires jdk.management;
    requires jmh.core;
    requires org.apache.commons.text;
    requires static org.jspecify;

    uses io.github.secant4j.bench.run.Solver;
}

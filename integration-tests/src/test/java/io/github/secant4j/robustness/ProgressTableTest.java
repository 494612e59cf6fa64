package io.github.secant4j.robustness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.secant4j.IterationListener;
import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import io.github.secant4j.Status;
import io.github.secant4j.lbfgs.Lbfgs;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.ResourceBundle;
import org.junit.jupiter.api.Test;

/** The ready listeners, and joining listeners. */
class ProgressTableTest {
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private final PrintStream stream = new PrintStream(printed, false, UTF_8);

    private static Result fit(IterationListener listener) {
        return Minimizer.of(Lbfgs.classic()).withListener(listener).minimize(Chain::evaluate, new double[4]);
    }

    private List<String> column(int index) {
        return printed.toString(UTF_8)
                .lines()
                .map(line -> line.trim().split(" +")[index])
                .toList();
    }

    @Test
    void aLongIntervalLeavesTheFirstAndLastRowsOfEachRun() {
        IterationListener table = IterationListener.printingTo(stream, Duration.ofDays(1));
        Result result = fit(table);
        fit(table);

        String last = Integer.toString(result.iterations());
        assertThat(column(0)).containsExactly("iteration", "1", last, "iteration", "1", last);
        assertThat(Double.parseDouble(column(2).get(2))).isCloseTo(result.value(), withinPercentage(1e-6));
    }

    @Test
    void theLastRowComesAlsoWhenABudgetEndsASearch() {
        for (int budget = 6; budget < 20; budget++) {
            printed.reset();
            Result result = Minimizer.of(Lbfgs.classic())
                    .withListener(IterationListener.printingTo(stream, Duration.ofDays(1))
                            .and(progress -> true))
                    .withMaxEvaluations(budget * 9 + 4)
                    .minimize(Objective.ofValues(Chain::value), new double[4]);
            assertThat(column(0)).containsExactly("iteration", "1", Integer.toString(result.iterations()));
        }
    }

    @Test
    void joinedListenersBothHearEveryIterationAndEitherStopsTheRun() {
        IterationListener stopper = progress -> progress.iterations() < 3;
        IterationListener table = IterationListener.printingTo(stream, Duration.ZERO);

        assertThat(fit(stopper.and(table)).status()).isEqualTo(Status.STOPPED_BY_LISTENER);
        assertThat(fit(table.and(stopper)).status()).isEqualTo(Status.STOPPED_BY_LISTENER);
        assertThat(column(0)).containsExactly("iteration", "1", "2", "3", "iteration", "1", "2", "3");
    }

    @Test
    void aLoggerGetsOneMessageARow() {
        List<String> messages = new ArrayList<>();
        System.Logger logger = new System.Logger() {
            @Override
            public String getName() {
                return "fit";
            }

            @Override
            public boolean isLoggable(Level level) {
                return true;
            }

            @Override
            public void log(Level level, ResourceBundle bundle, String message, Throwable thrown) {
                messages.add(level + message);
            }

            @Override
            public void log(Level level, ResourceBundle bundle, String format, Object... values) {
                messages.add(level + format);
            }
        };
        Result result = fit(IterationListener.loggingTo(logger, Duration.ZERO));

        assertThat(messages).hasSize(result.iterations() + 1).allMatch(message -> message.startsWith("INFO"));
    }
}

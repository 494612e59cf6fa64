package io.github.secant4j.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** What a formula promises besides its numbers. */
class FormulaTest {
    @Test
    void mistakesAreRefusedByTheCallThatMakesThem() {
        Formula.of(3, f -> {
            refused(() -> f.x(3), "x is 3, but must be at least 0 and below the number of variables, 3");
            refused(() -> f.x(-1), "x is -1");
            refused(() -> f.constant(Double.NaN), "constant is NaN");
            refused(() -> f.x(0).times(Double.NaN), "constant is NaN");
            refused(() -> f.x(0).pow(Double.NaN), "constant is NaN");
            refused(() -> f.dot(new double[2], 2), "from is 2");
            refused(() -> f.dot(new double[2], -1), "from is -1");
            refused(() -> f.dot(new double[2], Integer.MAX_VALUE), "room for 2 of 3");
            refused(() -> f.dot(new double[] {1, Double.NaN}, 0), "w[1] is NaN");
            refused(() -> f.dot(new double[2], new int[] {0, 3}), "at[1] is 3");
            refused(() -> f.dot(new double[2], new int[1]), "at.length is 1");
            refused(Expr::logSumExp, "parts.length is 0");
            assertThatNullPointerException().isThrownBy(() -> f.add(null)).withMessageContaining("term is null");
            f.add(f.x(0));
        });
        refused(() -> Formula.of(0, f -> f.add(f.constant(0))), "n is 0");
        refused(() -> Formula.of(1, f -> f.x(0).square()), "added no term");
        Formula formula = rosenbrock(2);
        double[] x = new double[2];
        refused(() -> formula.evaluate(new double[3], x), "x.length is 3");
        refused(() -> formula.evaluate(x, new double[1]), "gradient.length is 1");
        refused(() -> formula.evaluate(x, x), "same array");
    }

    @Test
    void expressionsAndTermsBelongToOneDefinition() {
        List<Terms> kept = new ArrayList<>();
        List<Expr> old = new ArrayList<>();
        Formula.of(1, f -> {
            kept.add(f);
            old.add(f.x(0));
            f.add(f.x(0));
            assertThat(CompletableFuture.supplyAsync(() -> f.x(0))
                            .handle((x, failure) -> failure)
                            .join())
                    .hasMessageContaining("thread that called Formula.of");
        });
        Expr foreign = old.get(0);
        Formula.of(1, f -> {
            refused(() -> f.add(foreign), "another formula");
            refused(() -> f.x(0).plus(foreign), "another formula");
            refused(() -> f.x(0).pow(foreign), "another formula");
            refused(() -> f.x(0).ifPositive(f.x(0), foreign), "another formula");
            refused(() -> Expr.logSumExp(f.x(0), foreign), "another formula");
            f.add(f.x(0));
        });
        List<Consumer<Terms>> uses = List.of(
                f -> f.x(0), f -> f.constant(1), f -> f.dot(new double[1], 0), f -> f.add(foreign), f -> foreign.exp());
        for (Consumer<Terms> use : uses) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> use.accept(kept.get(0)))
                    .withMessageContaining("Formula.of has returned");
        }
    }

    @Test
    void dataAreCopiedEvenFromABufferRefilledWithinATerm() {
        double[] w = new double[1];
        int[] at = new int[1];
        Formula formula = Formula.of(3, f -> {
            for (int i = 0; i < 2; i++) {
                w[0] = i + 1;
                at[0] = i;
                Expr first = f.dot(w, at);
                w[0] *= 10;
                at[0]++;
                f.add(first.plus(f.dot(w, at)).plus(f.dot(w, 0)));
            }
        });
        w[0] = Double.NaN;
        at[0] = 7;
        double[] gradient = new double[3];
        assertThat(formula.evaluate(new double[] {1, 1, 1}, gradient)).isEqualTo(63);
        assertThat(gradient).containsExactly(31, 12, 20);
    }

    @Test
    void groupsListEachTermsVariablesInOrder() {
        Formula formula = Formula.of(60, f -> {
            Expr shared = f.x(50);
            for (int k = 0; k < 40; k++) {
                shared = shared.times(f.x(51)).sin();
            }
            for (int i = 0; i < 3; i++) {
                f.add(f.x(i + 1).times(f.x(i)).times(f.x(i)).times(f.x(9)));
                f.add(shared.times(f.dot(new double[] {1, 2}, new int[] {20 + i, 20})));
            }
            f.add(f.constant(1));
            f.add(f.dot(new double[] {1, 2}, 58));
        });
        formula.groups()[0][0] = 5;
        assertThat(Arrays.deepToString(formula.groups()))
                .isEqualTo("[[0, 1, 9], [20, 50, 51], [1, 2, 9], [20, 21, 50, 51], [2, 3, 9], [20, 22, 50, 51], [],"
                        + " [58, 59]]");
    }

    @Test
    void aTermMayBeAMillionOperationsDeep() {
        Formula formula = Formula.of(1, f -> {
            Expr x = f.x(0);
            Expr sum = x;
            for (int k = 1; k < 1_000_000; k++) {
                sum = sum.plus(x);
            }
            f.add(sum);
        });
        double[] gradient = new double[1];
        assertThat(formula.evaluate(new double[] {2}, gradient)).isEqualTo(2e6);
        assertThat(gradient).containsExactly(1e6);
        assertThat(formula.groups()).isDeepEqualTo(new int[][] {{0}});
    }

    @Test
    void sharedExpressionsAreNotExpanded() {
        Formula formula = Formula.of(2, f -> {
            for (int i = 0; i < 2; i++) {
                Expr doubled = f.x(i);
                for (int k = 0; k < 200; k++) {
                    doubled = doubled.plus(doubled);
                }
                f.add(doubled);
                f.add(doubled);
            }
        });
        double[] gradient = new double[2];
        assertThat(formula.evaluate(new double[] {1, 3}, gradient)).isEqualTo(0x1p203);
        assertThat(gradient).containsExactly(0x1p201, 0x1p201);
    }

    @Test
    void aRecurrenceAddedStepByStepMatchesItsOwnDerivative() {
        int steps = 20_000;
        double[] x = {0.9, 0.4};
        double state = 0;
        double slope = 0;
        double value = 0;
        double expected = 0;
        for (int t = 0; t < steps; t++) {
            slope = state + x[0] * slope;
            state = x[0] * state + x[1] * Math.sin(t);
            value += state * state;
            expected += 2 * state * slope;
        }
        Formula formula = recurrence(steps);
        double[] gradient = new double[2];
        assertThat(formula.evaluate(x, gradient)).isCloseTo(value, withinPercentage(1e-9));
        assertThat(gradient[0]).isCloseTo(expected, withinPercentage(1e-9));
        assertThat(gradient[1]).isCloseTo(2 * value / x[1], withinPercentage(1e-9));
        assertThat(formula.groups()[steps - 1]).containsExactly(0, 1);
    }

    @Test
    void setUpAllocatesInProportionToTheTerms() {
        List<IntFunction<Formula>> formulas =
                List.of(FormulaTest::rosenbrock, FormulaTest::recurrence, FormulaTest::variance);
        for (IntFunction<Formula> formula : formulas) {
            long small = allocated(() -> formula.apply(2_000));
            assertThat(allocated(() -> formula.apply(20_000))).isLessThan(15 * small);
        }
    }

    @Test
    void groupsThatWouldBeQuadraticAreRefused() {
        assertThat(variance(100).groups()[99]).hasSize(100);
        assertThatIllegalStateException().isThrownBy(variance(20_000)::groups).withMessageContaining("default");
    }

    @Test
    void anEvaluationAllocatesNothingThatGrows() {
        int n = 20_000;
        double[] x = new double[n];
        double[] gradient = new double[n];
        for (Formula formula : List.of(rosenbrock(n), variance(n))) {
            formula.evaluate(x, gradient);
            assertThat(allocated(() -> formula.evaluate(x, gradient))).isLessThan(n);
        }
    }

    @Test
    void threadsAndRebuiltFormulasGiveTheSameBits() throws Exception {
        int n = 3_000;
        Formula shared = variance(n);
        List<Callable<Boolean>> tasks = new ArrayList<>();
        for (int seed = 0; seed < 4; seed++) {
            double[] x = new SplittableRandom(seed).doubles(n).toArray();
            double[] expected = new double[n];
            double value = variance(n).evaluate(x, expected);
            tasks.add(() -> {
                double[] gradient = new double[n];
                boolean same = true;
                for (int k = 0; k < 300; k++) {
                    same &= shared.evaluate(x, gradient) == value && Arrays.equals(gradient, expected);
                }
                return same;
            });
        }
        ExecutorService pool = Executors.newFixedThreadPool(tasks.size());
        try {
            for (Future<Boolean> same : pool.invokeAll(tasks)) {
                assertThat(same.get()).isTrue();
            }
        } finally {
            pool.shutdown();
        }
    }

    /** Speed depends on these counts, which unlike times can be tested. */
    @Test
    void commonShapesTakeFewPasses() {
        Formula cluster = Formula.of(30, f -> {
            for (int i = 0; i < 10; i++) {
                for (int j = 0; j < i; j++) {
                    Expr r2 = f.constant(0);
                    for (int k = 0; k < 3; k++) {
                        r2 = r2.plus(f.x(3 * i + k).minus(f.x(3 * j + k)).square());
                    }
                    Expr s = r2.square().times(r2).reciprocal();
                    f.add(s.times(s.minus(1)).times(4));
                }
            }
        });
        assertThat(rosenbrock(1000).batches()).map(b -> b.passes().size()).containsExactly(13);
        assertThat(cluster.batches()).map(b -> b.passes().size()).containsExactly(38);
    }

    private static Formula rosenbrock(int n) {
        return Formula.of(n, f -> {
            for (int i = 0; i < n - 1; i++) {
                Expr valley = f.x(i + 1).minus(f.x(i).square());
                f.add(valley.square().times(100).plus(f.x(i).minus(1).square()));
            }
        });
    }

    private static Formula recurrence(int steps) {
        return Formula.of(2, f -> {
            Expr state = f.constant(0);
            for (int t = 0; t < steps; t++) {
                state = state.times(f.x(0)).plus(f.x(1).times(Math.sin(t)));
                f.add(state.square());
            }
        });
    }

    private static Formula variance(int n) {
        return Formula.of(n, f -> {
            Expr sum = f.constant(0);
            for (int i = 0; i < n; i++) {
                sum = sum.plus(f.x(i));
            }
            for (int i = 0; i < n; i++) {
                f.add(f.x(i).minus(sum.div(n)).square());
            }
        });
    }

    private static long allocated(Runnable work) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        work.run();
        return threads.getCurrentThreadAllocatedBytes() - before;
    }

    private static void refused(Runnable mistake, String cause) {
        assertThatIllegalArgumentException().isThrownBy(mistake::run).withMessageContaining(cause);
    }
}

package io.github.secant4j.problems;

import java.util.List;
import java.util.stream.Stream;

/**
 * Problems of the kinds that applications bring: meshes, pictures, particles and likelihoods. They have the faults of
 * real code, such as {@linkplain Problem#fixedVariables() variables fixed by a zeroed gradient} and an infinite value
 * outside the domain. Their scales differ, so solve them to a relative tolerance. Time and memory are linear in the
 * number of variables. The data are seeded and the same on every JVM, and all are safe to evaluate from several
 * threads.
 */
public final class Applied {
    private Applied() {}

    /** {@return the twelve problems of {@link #tuning()} and {@link #heldOut()}, of 3,600 to 29,000 variables} */
    public static List<Problem> all() {
        return Stream.concat(tuning().stream(), heldOut().stream()).toList();
    }

    /** {@return the six problems on which to tune a method} */
    public static List<Problem> tuning() {
        return List.of(
                hangingCloth(9000),
                softDiscs(6000),
                tvDenoising(29_000),
                clampedBeam(6000),
                poseGraph(3600),
                textRegression(20_000));
    }

    /** {@return the six problems on which to judge a method that was tuned on the others} */
    public static List<Problem> heldOut() {
        return List.of(
                meshFlattening(7200),
                deblurring(19_600),
                randomEffects(10_000),
                recommender(12_000),
                dataAssimilation(6000),
                inflatedFilm(22_500));
    }

    /**
     * {@return a square of springs that hangs from its four corners, which are fixed variables}
     *
     * @param n about how many variables, from 100 to 10,000,000
     * @throws IllegalArgumentException if {@code n} is out of range
     */
    public static Problem hangingCloth(int n) {
        return Cloth.problem(Arguments.roughSize(n), 1);
    }

    /**
     * {@return the overlap energy of discs thrown into a periodic box, whose contacts come and go}
     *
     * @param n about how many variables, from 100 to 10,000,000
     * @throws IllegalArgumentException if {@code n} is out of range
     */
    public static Problem softDiscs(int n) {
        return Discs.problem(Arguments.roughSize(n), 2);
    }

    /**
     * {@return the restoration of a noisy picture by barely smoothed total variation}
     *
     * @param n about how many variables, from 100 to 10,000,000
     * @throws IllegalArgumentException if {@code n} is out of range
     */
    public static Problem tvDenoising(int n) {
        return Pictures.denoising(Arguments.roughSize(n), 3);
    }

    /**
     * {@return a sagging neo-Hookean beam with one end fixed; the value is infinite if an element inverts}
     *
     * @param n about how many variables, from 100 to 10,000,000
     * @throws IllegalArgumentException if {@code n} is out of range
     */
    public static Problem clampedBeam(int n) {
        return Beam.neoHookean(Arguments.roughSize(n));
    }

    /**
     * {@return the fit of a robot's poses in the plane to odometry and loop closures, with the first pose fixed}
     *
     * @param n about how many variables, from 100 to 10,000,000
     * @throws IllegalArgumentException if {@code n} is out of range
     */
    public static Problem poseGraph(int n) {
        return PoseGraph.problem(Arguments.roughSize(n), 5);
    }

    /**
     * {@return logistic regression with an L1 penalty on counts of words, whose frequencies follow Zipf's law}
     *
     * @param n about how many variables, from 100 to 10,000,000
     * @throws IllegalArgumentException if {@code n} is out of range
     */
    public static Problem textRegression(int n) {
        return LogisticRegression.text(Arguments.roughSize(n), 6);
    }

    /**
     * {@return the distortion of a hilly surface laid flat; the value is infinite if a triangle flips}
     *
     * @param n about how many variables, from 100 to 10,000,000
     * @throws IllegalArgumentException if {@code n} is out of range
     */
    public static Problem meshFlattening(int n) {
        return Flattening.problem(Arguments.roughSize(n), 7);
    }

    /**
     * {@return the restoration of a blurred and noisy picture by smoothed total variation}
     *
     * @param n about how many variables, from 100 to 10,000,000
     * @throws IllegalArgumentException if {@code n} is out of range
     */
    public static Problem deblurring(int n) {
        return Pictures.deblurring(Arguments.roughSize(n), 8);
    }

    /**
     * {@return Poisson regression with crossed random intercepts and slopes, on levels of very unequal frequency}
     *
     * @param n about how many variables, from 100 to 10,000,000
     * @throws IllegalArgumentException if {@code n} is out of range
     */
    public static Problem randomEffects(int n) {
        return CrossedFactors.randomEffects(Arguments.roughSize(n), 9);
    }

    /**
     * {@return the low-rank factorisation of ratings by users and of items of very unequal frequency}
     *
     * @param n about how many variables, from 100 to 10,000,000
     * @throws IllegalArgumentException if {@code n} is out of range
     */
    public static Problem recommender(int n) {
        return CrossedFactors.recommender(Arguments.roughSize(n), 10);
    }

    /**
     * {@return 4D-Var: the fit of the first state of Lorenz's chaotic model of 1996 to later observations}
     *
     * @param n about how many variables, from 100 to 10,000,000
     * @throws IllegalArgumentException if {@code n} is out of range
     */
    public static Problem dataAssimilation(int n) {
        return Assimilation.problem(Arguments.roughSize(n), 11);
    }

    /**
     * {@return the area of a film with a fixed rim, plus a penalty on its volume that makes the Hessian dense}
     *
     * @param n about how many variables, from 100 to 10,000,000
     * @throws IllegalArgumentException if {@code n} is out of range
     */
    public static Problem inflatedFilm(int n) {
        return Film.problem(Arguments.roughSize(n));
    }
}

package io.github.secant4j.problems;

import io.github.secant4j.Objective;
import java.util.Arrays;
import java.util.Random;

/** Restores a square picture, stored row by row: |Ax - data|² / 2 plus smoothed total variation. */
record Pictures(int side) {
    /** The binomial weights of order 8, which are close to a Gaussian with a deviation of 1.4 pixels. */
    private static final double[] KERNEL = Arrays.stream(new double[] {1, 8, 28, 56, 70, 56, 28, 8, 1})
            .map(w -> w / 256)
            .toArray();

    /** A is the identity. */
    static Problem denoising(int n, long seed) {
        Random random = new Random(seed);
        Pictures pictures = new Pictures((int) Math.round(Math.sqrt(n)));
        double[] data = pictures.scene(random);
        Arrays.setAll(data, i -> data[i] + 0.15 * random.nextGaussian());
        Objective energy = (x, g) -> misfit(x, data, g) + pictures.variation(0.2, 5e-4, x, g);
        return problem("tv-denoising", data, energy);
    }

    /** A is a blur with black beyond the edges, which is symmetric. */
    static Problem deblurring(int n, long seed) {
        Random random = new Random(seed);
        Pictures pictures = new Pictures((int) Math.round(Math.sqrt(n)));
        double[] data = pictures.scene(random);
        pictures.blur(data, new double[data.length], data);
        Arrays.setAll(data, i -> data[i] + 0.01 * random.nextGaussian());
        Scratch<double[]> scratch = Scratch.doubles(data.length);
        return problem("deblurring", data, (x, g) -> {
            double[] work = scratch.borrow();
            pictures.blur(x, work, g);
            double f = misfit(g, data, g);
            pictures.blur(g, work, g);
            scratch.giveBack(work);
            return f + pictures.variation(1e-3, 2e-3, x, g);
        });
    }

    private static Problem problem(String name, double[] data, Objective energy) {
        return new ProblemBuilder(name, data.length, energy)
                .start(i -> data[i])
                .convex(true)
                .build();
    }

    /** Overlapping ellipses of random greys on a ramp. */
    private double[] scene(Random random) {
        double[] scene = new double[side * side];
        Arrays.setAll(scene, i -> 0.3 * i / scene.length);
        for (int shape = 0; shape < 20; shape++) {
            double[] draw = random.doubles(5).toArray();
            for (int i = 0; i < scene.length; i++) {
                double u = ((double) (i % side) / side - draw[0]) / (0.03 + 0.2 * draw[1]);
                double v = ((double) Math.floorDiv(i, side) / side - draw[2]) / (0.03 + 0.2 * draw[3]);
                scene[i] = u * u + v * v < 1 ? draw[4] : scene[i];
            }
        }
        return scene;
    }

    private static double misfit(double[] picture, double[] data, double[] residual) {
        for (int i = 0; i < data.length; i++) {
            residual[i] = picture[i] - data[i];
        }
        return Slices.dot(residual, residual, 0) / 2;
    }

    /** Returns the weight times the sum of sqrt(|forward differences|² + smoothing²), and adds its gradient. */
    private double variation(double weight, double smoothing, double[] x, double[] g) {
        double sum = 0;
        for (int first = 0; first < x.length; first += side) {
            int down = first + side < x.length ? side : 0;
            int last = first + side - 1;
            for (int i = first; i <= last; i++) {
                int right = Math.min(i + 1, last);
                double dx = x[right] - x[i];
                double dy = x[i + down] - x[i];
                double length = Math.sqrt(dx * dx + dy * dy + smoothing * smoothing);
                double flux = weight / length;
                sum += length;
                g[i] -= flux * (dx + dy);
                g[right] += flux * dx;
                g[i + down] += flux * dy;
            }
        }
        return weight * sum;
    }

    /** The result may overwrite the picture. */
    private void blur(double[] picture, double[] work, double[] result) {
        blurRowsAndTranspose(picture, work);
        blurRowsAndTranspose(work, result);
    }

    private void blurRowsAndTranspose(double[] from, double[] to) {
        int radius = KERNEL.length / 2;
        for (int row = 0; row < side; row++) {
            for (int column = 0; column < side; column++) {
                int first = row * side + column - radius;
                double sum = 0;
                if (column >= radius && column + radius < side) {
                    sum = Slices.dot(KERNEL, from, first);
                } else {
                    for (int k = Math.max(0, radius - column);
                            k < Math.min(KERNEL.length, side + radius - column);
                            k++) {
                        sum += KERNEL[k] * from[first + k];
                    }
                }
                to[column * side + row] = sum;
            }
        }
    }
}

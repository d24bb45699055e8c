package io.github.snnmap.cluster;

import io.github.snnmap.run.Rng;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;

/** The leading eigenvector of a symmetric, positive semi-definite map, by Lanczos' method with full reorthogonalisation. */
final class Lanczos {
    private static final double RELATIVE_RESIDUAL = 1e-4;

    private Lanczos() {}

    /** A unit vector, or zeros where there is none. It is orthogonal to {@code known}, which are of length 1 or 0. */
    static double[] leading(UnaryOperator<double[]> map, int size, List<double[]> known, int mostSteps, Rng rng) {
        List<double[]> basis = new ArrayList<>(known);
        double[] diagonal = new double[mostSteps];
        double[] beside = new double[mostSteps];
        double[] next = new double[size];
        Arrays.setAll(next, i -> rng.nextDouble() - 0.5);
        orthonormalise(next, basis);
        RealVector weights = MatrixUtils.createRealVector(new double[] {1});
        for (int step = 0; step < mostSteps; step++) {
            basis.add(next);
            double[] image = map.apply(next);
            diagonal[step] = dot(image, next);
            beside[step] = orthonormalise(image, basis);
            next = image;
            double value = diagonal[0];
            if (step > 0) {
                try {
                    EigenDecomposition eigen =
                            new EigenDecomposition(Arrays.copyOf(diagonal, step + 1), Arrays.copyOf(beside, step));
                    weights = eigen.getEigenvector(0);
                    value = eigen.getRealEigenvalue(0);
                } catch (MaxCountExceededException nearlyEqualEigenvalues) {
                    break;
                }
            }
            if (beside[step] * Math.abs(weights.getEntry(step)) <= RELATIVE_RESIDUAL * value || beside[step] < 1e-14) {
                break;
            }
        }
        double[] vector = new double[size];
        for (int step = 0; step < weights.getDimension(); step++) {
            addScaled(vector, weights.getEntry(step), basis.get(known.size() + step));
        }
        return vector;
    }

    /** Returns the length that was left of the vector once it was orthogonal to the basis. */
    private static double orthonormalise(double[] vector, List<double[]> basis) {
        for (double[] other : basis) {
            addScaled(vector, -dot(vector, other), other);
        }
        double length = Math.sqrt(dot(vector, vector));
        Arrays.setAll(vector, i -> length < 1e-14 ? 0 : vector[i] / length);
        return length;
    }

    private static void addScaled(double[] sum, double factor, double[] vector) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * vector[i];
        }
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }
}

package io.github.snnmap.place;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.run.Rng;
import io.github.snnmap.run.Run;
import io.github.snnmap.run.Workers;
import java.util.Arrays;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * The smoothest non-trivial eigenvectors of the normalised Laplacian, by subspace iteration with a Chebyshev filter.
 * Unlike Lanczos, a block finds both vectors of a repeated eigenvalue, which every square layer has. All components of
 * the graph are solved at once, each with its own vectors.
 */
final class Eigenmodes {
    /** A placement needs two vectors; the others speed up convergence, and give further starting placements. */
    static final int COUNT = 4;

    private static final int MAX_ROUNDS = 60;
    private static final int MAX_DEGREE = 40;
    private static final double RELATIVE_RESIDUAL = 0.02;

    private final CliqueModel model;
    private final IntLists components;
    private final double[] roots;
    private final double[][] modes;
    private final double[][] products;

    /** For each component, the eigenvalue of the normalised adjacency below which the filter damps. */
    private final double[] cutoffs;

    private final double[] cutoffOfPart;

    private Eigenmodes(CliqueModel model, IntLists components, Rng rng) {
        this.model = model;
        this.components = components;
        roots = new double[model.size()];
        Arrays.setAll(roots, part -> model.degree(part) > 0 ? Math.sqrt(model.degree(part)) : 1);
        modes = new double[COUNT][model.size()];
        products = new double[COUNT][model.size()];
        cutoffs = new double[components.count()];
        cutoffOfPart = new double[model.size()];
        for (double[] mode : modes) {
            Arrays.setAll(mode, part -> rng.nextDouble() - 0.5);
        }
    }

    /** {@link #COUNT} vectors, smoothest first. A component with too few parts has zeros in the later ones. */
    static double[][] of(CliqueModel model, IntLists components, Run run) {
        Eigenmodes solver = new Eigenmodes(model, components, run.rng());
        for (int round = 0; !solver.rotate(run.workers()) && round < MAX_ROUNDS; round++) {
            run.progress().report("placing", (double) round / MAX_ROUNDS);
            // A sharper filter would amplify the first mode so much that rounding wipes out the others.
            double gap = 1 - Arrays.stream(solver.cutoffs).max().orElse(0);
            int degree = (int) Math.max(2, Math.min(MAX_DEGREE, 4 / Math.sqrt(Math.max(gap, 1e-9))));
            run.workers().run(COUNT, mode -> solver.filter(solver.modes[mode], degree));
        }
        return solver.modes;
    }

    private void apply(double[] vector, double[] scratch, double[] product) {
        Arrays.setAll(scratch, part -> vector[part] / roots[part]);
        model.multiply(scratch, product);
        Arrays.setAll(product, part -> product[part] / roots[part]);
    }

    private void filter(double[] mode, int degree) {
        double[] previous = new double[mode.length];
        double[] scratch = new double[mode.length];
        double[] product = new double[mode.length];
        for (int step = 0; step < degree; step++) {
            apply(mode, scratch, product);
            for (int part = 0; part < mode.length; part++) {
                double shifted = (2 * product[part] + (1 - cutoffOfPart[part]) * mode[part]) / (1 + cutoffOfPart[part]);
                double next = step == 0 ? shifted : 2 * shifted - previous[part];
                previous[part] = mode[part];
                mode[part] = next;
            }
        }
    }

    /** The Rayleigh-Ritz step. Tells whether every component has converged. */
    private boolean rotate(Workers workers) {
        for (int component = 0; component < components.count(); component++) {
            orthonormalise(component);
        }
        workers.run(COUNT, mode -> apply(modes[mode], new double[roots.length], products[mode]));
        boolean converged = true;
        for (int component = 0; component < components.count(); component++) {
            converged &= rotate(component);
        }
        return converged;
    }

    private boolean rotate(int component) {
        int count = Math.min(COUNT, components.size(component) - 1);
        if (count < 2) {
            return true;
        }
        // The shift keeps the matrix definite, where the solver is most reliable.
        double[][] small = new double[count][count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j <= i; j++) {
                small[i][j] = dot(component, modes[i], products[j]) + (i == j ? 2 : 0);
                small[j][i] = small[i][j];
            }
        }
        EigenDecomposition eigen;
        try {
            eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(small));
        } catch (MaxCountExceededException nearlyEqualEigenvalues) {
            return true;
        }
        double[][] weights = eigen.getVT().getData();
        combine(component, modes, weights);
        combine(component, products, weights);
        cutoffs[component] = Math.max(0, Math.min(1, eigen.getRealEigenvalue(count - 1) - 2));
        for (int at = components.start(component); at < components.end(component); at++) {
            cutoffOfPart[components.item(at)] = cutoffs[component];
        }
        for (int i = 0; i < 2; i++) {
            double value = eigen.getRealEigenvalue(i) - 2;
            double squaredResidual = dot(component, products[i], products[i]) - value * value;
            double allowed = RELATIVE_RESIDUAL * (1 - value) + 1e-7;
            if (squaredResidual > allowed * allowed) {
                return false;
            }
        }
        return true;
    }

    private void combine(int component, double[][] vectors, double[][] weights) {
        double[] old = new double[weights.length];
        for (int at = components.start(component); at < components.end(component); at++) {
            int part = components.item(at);
            for (int i = 0; i < old.length; i++) {
                old[i] = vectors[i][part];
            }
            for (int i = 0; i < old.length; i++) {
                vectors[i][part] = 0;
                for (int j = 0; j < old.length; j++) {
                    vectors[i][part] += weights[i][j] * old[j];
                }
            }
        }
    }

    private void orthonormalise(int component) {
        for (int i = 0; i < COUNT; i++) {
            for (int pass = 0; pass < 2; pass++) {
                subtractProjection(component, modes[i], roots);
                for (int j = 0; j < i; j++) {
                    subtractProjection(component, modes[i], modes[j]);
                }
            }
            double norm = Math.sqrt(dot(component, modes[i], modes[i]));
            double scale = i < components.size(component) - 1 && norm > 0 ? 1 / norm : 0;
            for (int at = components.start(component); at < components.end(component); at++) {
                modes[i][components.item(at)] *= scale;
            }
        }
    }

    private void subtractProjection(int component, double[] vector, double[] onto) {
        double square = dot(component, onto, onto);
        double share = square > 0 ? dot(component, vector, onto) / square : 0;
        for (int at = components.start(component); at < components.end(component); at++) {
            vector[components.item(at)] -= share * onto[components.item(at)];
        }
    }

    private double dot(int component, double[] first, double[] second) {
        double sum = 0;
        for (int at = components.start(component); at < components.end(component); at++) {
            sum += first[components.item(at)] * second[components.item(at)];
        }
        return sum;
    }
}

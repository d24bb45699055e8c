package io.github.snnmap.input.descriptor;

import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.network.Population;
import io.github.snnmap.run.Rng;
import java.util.function.IntToDoubleFunction;

/** Log-normal rates. A neuron's rate depends only on the seed and its id. */
record LogNormal(double median, double variation, long seed) {
    /** The paper's fit to measured rates. */
    static LogNormal ofPaper(long seed) {
        return new LogNormal(0.23, 1.58, seed);
    }

    static LogNormal read(Value settings, long seed) {
        LogNormal paper = ofPaper(seed);
        settings.only("median", "cv", "seed");
        return new LogNormal(
                settings.find("median").map(Value::positive).orElse(paper.median),
                settings.find("cv").map(Value::amount).orElse(paper.variation),
                settings.seed(seed));
    }

    IntToDoubleFunction ratesOf(Population population) {
        double sigma = Math.sqrt(StrictMath.log1p(variation * variation));
        return index -> {
            Rng rng = Rng.forTask(~seed, population.first() + index);
            double normal = Math.sqrt(-2 * StrictMath.log(1 - rng.nextDouble()))
                    * StrictMath.cos(2 * Math.PI * rng.nextDouble());
            return median * StrictMath.exp(sigma * normal);
        };
    }
}

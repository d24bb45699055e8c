package io.github.snnmap.input.model.onnx.value;

import io.github.snnmap.input.model.graph.Site;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Values that are computed place by place from some terms, as a membrane is from its currents and its spikes. It
 * becomes a layer only where synapses take it.
 *
 * @param site the operation that last joined terms
 */
public record Mix(Site site, List<Integer> shape, Map<Term, Share> terms) {
    /**
     * How a term enters.
     *
     * @param factor NaN if it is no single number
     * @param raises whether the term raises the result along some path; {@code lowers} likewise
     */
    public record Share(double factor, boolean raises, boolean lowers) {
        static final Share WHOLE = of(1);
        /** That of a term which only switches others on and off. */
        public static final Share GATE = new Share(Double.NaN, false, false);

        public static final Share SOME = new Share(Double.NaN, true, false);

        public static Share of(double factor) {
            return new Share(factor, factor > 0, factor < 0);
        }

        Share plus(Share other) {
            return new Share(factor + other.factor, raises || other.raises, lowers || other.lowers);
        }

        Share times(Share other) {
            return new Share(
                    factor * other.factor,
                    (raises && other.raises) || (lowers && other.lowers),
                    (raises && other.lowers) || (lowers && other.raises));
        }
    }

    public static Mix of(Site site, List<Integer> shape, Term term) {
        return new Mix(site, shape, Map.of(term, Share.WHOLE));
    }

    public Mix reshaped(List<Integer> other) {
        return new Mix(site, other, terms);
    }

    public Mix at(Site other) {
        return new Mix(other, shape, terms);
    }

    public Mix times(Share factor) {
        Map<Term, Share> scaled = new LinkedHashMap<>(terms);
        scaled.replaceAll((term, share) -> share.times(factor));
        return new Mix(site, shape, scaled);
    }

    public Mix plus(Mix other) {
        Map<Term, Share> sum = new LinkedHashMap<>(terms);
        other.terms.forEach((term, share) -> sum.merge(term, share, Share::plus));
        return new Mix(site, shape, sum);
    }

    public Mix without(Predicate<Term> dropped) {
        Map<Term, Share> kept = new LinkedHashMap<>(terms);
        kept.keySet().removeIf(dropped);
        return new Mix(site, shape, kept);
    }

    public Share shareOf(Term term) {
        return terms.getOrDefault(term, Share.of(0));
    }

    public boolean hasState() {
        return terms.keySet().stream().anyMatch(term -> term.isState);
    }

    /** The terms that come from this step. */
    public Set<Term> currents() {
        return without(term -> term.isState).terms.keySet();
    }
}

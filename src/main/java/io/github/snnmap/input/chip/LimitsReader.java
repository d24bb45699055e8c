package io.github.snnmap.input.chip;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.CoreRules;
import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;

/** Reads a target's {@code core}. */
final class LimitsReader {
    private static final String SYNAPSES = "synapses";
    private static final String MEMORY = "synapseMemory";
    private static final String BITS = "bitsPerSynapse";
    private static final String SDRAM = "sdram";
    private static final String SOURCES = "sources";
    private static final long HIGHEST_LIMIT = 1L << 50;

    private LimitsReader() {}

    static void checkKeys(Value core) {
        core.only("neurons", "axons", SYNAPSES, "outbound", MEMORY, BITS, "fill", "holds", "counting", SDRAM, SOURCES);
        core.find(MEMORY).ifPresent(memory -> memory.only("words", "bitsPerWord"));
        if (core.find(SYNAPSES).isPresent() && statesMemory(core)) {
            throw core.get(SYNAPSES)
                    .fault(
                            "the synapse limit is stated twice. Keep either 'synapses', or 'synapseMemory' with 'bitsPerSynapse'.");
        }
    }

    /** {@code core} is merged from {@code stated}, which has the nearest document's first. */
    static CoreLimits read(Value core, List<Value> stated, CoreRules rules) {
        boolean byMemory = stated.stream()
                .filter(each -> statesMemory(each) || each.find(SYNAPSES).isPresent())
                .findFirst()
                .filter(LimitsReader::statesMemory)
                .isPresent();
        if (rules.sharesWeights() && !byMemory) {
            throw core.find(SYNAPSES)
                    .orElse(core)
                    .fault(
                            "'counting: nengo-loihi' counts words of memory, not synapses. State the limit as synapseMemory: {words: 16384, bitsPerWord: 64}.");
        }
        requireCounted(core, rules.counting());
        boolean isSpinnaker = rules.counting() == CoreRules.Counting.SPINNAKER;
        return new CoreLimits(
                usable(limit(core.get("neurons")), core),
                usable(limit(core.get("axons")), core),
                rules.sharesWeights()
                        ? CoreLimits.UNLIMITED
                        : usable(byMemory ? synapsesInMemory(core) : limit(core.get(SYNAPSES)), core),
                usable(core.find("outbound").map(LimitsReader::limit).orElse(CoreLimits.UNLIMITED), core),
                rules.sharesWeights() ? usable(words(core), core) : CoreLimits.UNLIMITED,
                isSpinnaker ? usable(core.get(SDRAM).whole(1, HIGHEST_LIMIT), core) : CoreLimits.UNLIMITED,
                rules.hasSources() ? usable(core.get(SOURCES).whole(1, HIGHEST_LIMIT), core) : CoreLimits.UNLIMITED);
    }

    /** A limit that nothing counts against would seem to be kept. */
    private static void requireCounted(Value core, CoreRules.Counting counting) {
        List<String> uncounted = switch (counting) {
            case SYNAPSES, NENGO_LOIHI -> List.of(SDRAM, SOURCES);
            case SPINNAKER -> List.of("axons", SYNAPSES, "outbound", MEMORY, BITS);
            case SPECK -> List.of("axons", "outbound", MEMORY, BITS, SDRAM, SOURCES);
        };
        for (String key : uncounted) {
            core.find(key).filter(limit -> !limit.is("unlimited")).ifPresent(limit -> {
                throw limit.fault("'counting: " + counting + "' has no limit '" + key
                        + "'. Remove it, or choose another counting.");
            });
        }
    }

    private static long words(Value core) {
        Value width = core.get(MEMORY).get("bitsPerWord");
        if (width.whole(1, 1 << 16) != Long.SIZE) {
            throw width.expected("64, which 'counting: nengo-loihi' packs its weights into");
        }
        return core.get(MEMORY).get("words").whole(1, 1L << 34);
    }

    private static boolean statesMemory(Value core) {
        return core.find(MEMORY).isPresent() || core.find(BITS).isPresent();
    }

    private static long synapsesInMemory(Value core) {
        long bits = core.get(MEMORY).get("words").whole(1, 1L << 34)
                * core.get(MEMORY).get("bitsPerWord").whole(1, 1 << 16);
        return bits / core.get(BITS).whole(1, bits);
    }

    private static long limit(Value value) {
        if (value.is("unlimited")) {
            return CoreLimits.UNLIMITED;
        }
        if (!value.isScalar() || Double.isNaN(Spelling.number(value.text()))) {
            throw value.expected("a whole number from 1, or 'unlimited'");
        }
        return value.whole(1, HIGHEST_LIMIT);
    }

    private static long usable(long limit, Value core) {
        Optional<Value> fill = core.find("fill");
        double share = fill.map(Value::share).orElse(1.0);
        if (limit == CoreLimits.UNLIMITED || share == 1) {
            return limit;
        }
        // In decimals, since 0.29 * 100 is just under 29 in binary.
        long usable = new BigDecimal(share, new MathContext(12))
                .multiply(BigDecimal.valueOf(limit))
                .longValue();
        if (usable == 0) {
            throw fill.orElseThrow()
                    .expected("a larger share: this one leaves nothing of a limit of " + Words.count(limit));
        }
        return usable;
    }
}

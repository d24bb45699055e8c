package io.github.snnmap.goal.request;

import io.github.snnmap.goal.log.Log;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.input.NetworkFile;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.run.Progress;
import io.github.snnmap.split.NeuronSplitter;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A network that is read when first needed, and once for all targets. */
public final class LazyNetwork {
    private final NetworkFile file;
    private final ReadContext context;
    private final Log log;
    private @Nullable Network network;
    private @Nullable UserException failure;
    private @Nullable Network split;
    private long splitFanIn;

    public LazyNetwork(NetworkFile file, Progress progress, Log log) {
        this.file = file;
        context = new ReadContext(progress);
        this.log = log;
    }

    public NetworkFile file() {
        return file;
    }

    /** Complete only after {@link #get}. */
    public ReadContext context() {
        return context;
    }

    public Network get() {
        if (failure != null) {
            throw failure;
        }
        if (network == null) {
            try {
                network = file.load(context);
            } catch (UserException e) {
                failure = e;
                throw e;
            }
            context.warnings().forEach(log::warn);
        }
        return network;
    }

    /** With relays for the neurons that are too large for such cores. The latest is kept. */
    Network splitFor(CoreLimits limits) {
        if (split == null || splitFanIn != limits.fanIn()) {
            split = NeuronSplitter.split(get(), limits);
            splitFanIn = limits.fanIn();
        }
        return split;
    }

    /** Does some work, and gives any fault that is the user's to mend, with the network's file and the original as its cause. */
    public Optional<UserException> attempt(Runnable work) {
        try {
            work.run();
            return Optional.empty();
        } catch (UserException e) {
            log.debug(e);
            String message = String.valueOf(e.getMessage());
            return Optional.of(new UserException(
                    message.contains(file.path().toString()) ? message : file.path() + ": " + message, e));
        } catch (OutOfMemoryError e) {
            return Optional.of(new UserException(file.path() + ": " + heapAdvice("this network"), e));
        }
    }

    public static String heapAdvice(String subject) {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        String option = "-Xmx" + Math.max(2, (2 * megabytes + 1023) / 1024) + "g";
        return "Maven's heap of " + Words.count(megabytes) + " MiB is too small for " + subject
                + ". Raise it: set MAVEN_OPTS=" + option + ", or put " + option + " in .mvn/jvm.config.";
    }
}

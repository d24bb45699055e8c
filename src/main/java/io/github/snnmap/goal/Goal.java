package io.github.snnmap.goal;

import io.github.snnmap.goal.log.Log;
import io.github.snnmap.goal.log.ProgressLog;
import io.github.snnmap.goal.request.LazyNetwork;
import io.github.snnmap.goal.request.Project;
import io.github.snnmap.input.NetworkFile;
import io.github.snnmap.input.NetworkFinder;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** One run of a goal. A fault that is the user's to mend ends it with a {@link UserException}. */
public abstract class Goal {
    final Project project;
    final Log log;

    Goal(Project project, Log log) {
        this.project = project;
        this.log = log;
    }

    /** Runs the goal. {@code checkConfiguration} comes first, and its refusal counts as the goal's own. */
    public final void execute(Runnable checkConfiguration) {
        try {
            checkConfiguration.run();
            if (project.chosenNetwork() == null) {
                NetworkFinder.unusedModelHints(project.networkFolders()).forEach(log::info);
            }
            if (project.leavesNetworksToOtherModules()) {
                log.info("This module has no networks of its own, so there is nothing to do here.");
            } else {
                run();
            }
        } catch (BuildFailure afterEveryNetwork) {
            throw afterEveryNetwork;
        } catch (UserException e) {
            clearStaleResults();
            throw new UserException(Words.visible(String.valueOf(e.getMessage())), e);
        } catch (RuntimeException e) {
            clearStaleResults();
            throw e;
        } catch (OutOfMemoryError e) {
            clearStaleResults();
            throw new UserException(LazyNetwork.heapAdvice("the descriptors and target files"), e);
        }
    }

    abstract void run();

    /** Changes the user's own files. It follows an {@link #execute} that has succeeded, in all modules. */
    public void commit() {}

    /** Called when the goal fails before it has dealt with each network, so that no old result passes for a new one. */
    void clearStaleResults() {}

    /** Gives each network in turn, with a log of its progress. */
    final void forEachNetwork(List<NetworkFile> files, Consumer<LazyNetwork> work) {
        for (NetworkFile file : files) {
            try (ProgressLog progress = new ProgressLog(log, file.name())) {
                work.accept(new LazyNetwork(file, progress, log));
            }
        }
    }

    /** Works on each network whatever becomes of the others, and then fails once if any did. */
    final void attemptEach(List<NetworkFile> files, Consumer<LazyNetwork> work) {
        List<String> problems = new ArrayList<>();
        forEachNetwork(
                files,
                network -> network.attempt(() -> work.accept(network))
                        .map(UserException::getMessage)
                        .ifPresent(problems::add));
        BuildFailure.throwIfAny(problems);
    }
}

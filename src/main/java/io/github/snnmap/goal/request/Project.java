package io.github.snnmap.goal.request;

import io.github.snnmap.input.NetworkFile;
import io.github.snnmap.input.NetworkFinder;
import io.github.snnmap.results.OutputLayout;
import io.github.snnmap.text.UserException;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a goal finds its networks and leaves its results.
 *
 * @param directory absolute; relative paths start here
 * @param networkFolders where networks are looked for
 * @param chosenNetwork one file to use instead
 * @param goalPrefix what a command line puts before a goal's name: {@code snn}, or without a POM the plugin's coordinates
 * @param goalSuffix what it puts after that to see the configuration of this execution, such as {@code @loihi}
 */
public record Project(
        Path directory,
        List<Path> networkFolders,
        @Nullable Path chosenNetwork,
        OutputLayout layout,
        Modules modules,
        String goalPrefix,
        String goalSuffix) {

    /**
     * The project's place in a build of several modules.
     *
     * @param name its artifactId; null without a POM
     * @param isParent whether it lists modules, or one of them inherits from it
     * @param inheritsPlugin whether only a parent declares the plugin
     * @param networkFolders those of the other modules
     * @param otherNames likewise
     */
    public record Modules(
            @Nullable String name,
            boolean isParent,
            boolean inheritsPlugin,
            List<Path> networkFolders,
            List<String> otherNames) {
        public static final Modules NONE = new Modules(null, false, false, List.of(), List.of());
    }

    /** A goal as a command line names it. */
    public String command(String goal) {
        return goalPrefix + ":" + goal + goalSuffix;
    }

    public Path resolve(Path file) {
        return directory.resolve(file).normalize();
    }

    /** A path from the project's folder, so that outputs do not depend on where that is. */
    public String relative(Path file) {
        return (Objects.equals(file.getRoot(), directory.getRoot()) ? directory.relativize(file) : file).toString();
    }

    /** A message without the project's own folder. */
    public String portable(String message) {
        return directory.getNameCount() == 0 ? message : message.replace(directory + File.separator, "");
    }

    /** A parent may declare the plugin for all modules, of which only some have networks. */
    public boolean leavesNetworksToOtherModules() {
        return chosenNetwork == null
                && (modules.isParent()
                        || (modules.inheritsPlugin()
                                && !networksOfOtherModules().isEmpty()))
                && resourceNetworks().isEmpty();
    }

    /** The networks to work on: at least one, and no two of one name. */
    public List<NetworkFile> networks() {
        List<NetworkFile> found = chosenNetwork == null ? resourceNetworks() : List.of(NetworkFile.of(chosenNetwork));
        if (found.isEmpty()) {
            throw new UserException("No network was found in " + networkFolders
                    + ". Put a .nir, .snn, .axh or .hgr file or a *.snn.yaml descriptor there, or name a file with"
                    + " -Dsnn.network=FILE. Any other format needs one of the latter two. If this POM is only a parent"
                    + " of other projects, declare the plugin under <pluginManagement>.");
        }
        OutputLayout.requireDistinct(
                found,
                file -> OutputLayout.folderName(file.name()),
                (first, second) -> "Two networks are called '" + second.name() + "': " + first.path() + " and "
                        + second.path() + ". Rename one, or give it a 'name' in a descriptor.");
        return found;
    }

    /** The networks that the POM may speak of although this run leaves them alone. */
    public List<NetworkFile> networksLeftAlone() {
        List<NetworkFile> others = new ArrayList<>(chosenNetwork == null ? List.of() : resourceNetworks());
        if (modules.inheritsPlugin() || modules.isParent()) {
            others.addAll(networksOfOtherModules());
        }
        return others;
    }

    private List<NetworkFile> resourceNetworks() {
        return NetworkFinder.find(networkFolders);
    }

    private List<NetworkFile> networksOfOtherModules() {
        return NetworkFinder.find(modules.networkFolders());
    }
}

package io.github.snnmap.benchmark;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.benchmark.Bench.Figures;
import io.github.snnmap.hardware.Routing;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The instances of M-HySMap, whose multicast hops are the energy on the target beside them. */
final class SmallTables {
    /** The references are means of a folder's ten networks, as is each figure here. */
    private record Group(String folder, Routing routing, String published, int annealed) {}

    private static final List<Group> GROUPS = List.of(
            new Group("79-on-4x4", Routing.XY_MULTICAST, "1,171", 763),
            new Group("108-on-4x4", Routing.XY_MULTICAST, "5,781", 4052),
            new Group("108-on-4x4", Routing.UNICAST, "", 5016),
            new Group("108-on-5x5", Routing.XY_MULTICAST, "7,148", 5532),
            new Group("108-on-6x6", Routing.XY_MULTICAST, "9,053", 6363));

    private SmallTables() {}

    static void print(Bench bench) {
        Bench.sample("../bench/small").ifPresent(root -> {
            Markdown.table(
                    "Hops of small networks",
                    "neurons, mesh",
                    "routing",
                    "published",
                    "annealed",
                    "fast",
                    "balanced",
                    "÷ mapped for unicast");
            GROUPS.forEach(group -> row(bench, root.resolve(group.folder()), group));
        });
    }

    private static void row(Bench bench, Path folder, Group group) {
        Target given = Bench.target(folder.resolve("mesh.target.yaml").toString());
        Target target = routed(given, group.routing());
        List<Network> networks = Stream.of(folder.toFile().list())
                .filter(name -> name.endsWith(".snn"))
                .sorted()
                .map(name -> Fixtures.load(folder.resolve(name)))
                .toList();
        List<Figures> fast = networks.stream()
                .map(network -> bench.map(network, target, Effort.FAST, Metric.ENERGY))
                .toList();
        List<Figures> balanced = networks.stream()
                .map(network -> bench.map(network, target, Effort.BALANCED, Metric.ENERGY))
                .toList();
        double blind = networks.stream()
                .map(network -> bench.pipeline(network, routed(given, Routing.UNICAST), Effort.BALANCED, Metric.ENERGY)
                        .map()
                        .mapping())
                .mapToDouble(mapping -> new Metrics(mapping, target).get(Metric.ENERGY))
                .average()
                .orElseThrow();
        Markdown.row(
                group.folder(),
                group.routing(),
                group.published(),
                Words.count(group.annealed()),
                cell(fast),
                cell(balanced),
                Markdown.decimals(3, hops(balanced) / blind));
    }

    private static Target routed(Target given, Routing routing) {
        return Fixtures.target(given.name(), given.mesh(), given.limits(), given.energy(), given.latency(), routing);
    }

    private static double hops(List<Figures> all) {
        return all.stream()
                .mapToDouble(figures -> figures.get(Metric.ENERGY))
                .average()
                .orElseThrow();
    }

    /** With the longest time. */
    private static String cell(List<Figures> all) {
        return Markdown.timed(
                Markdown.whole(hops(all)),
                all.stream().mapToDouble(Figures::seconds).max().orElseThrow());
    }
}

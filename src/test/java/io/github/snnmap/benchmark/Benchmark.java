package io.github.snnmap.benchmark;

import io.github.snnmap.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Prints the tables of docs/benchmarks.md. Run by the profile 'benchmark', and by no test. */
public final class Benchmark {
    private Benchmark() {}

    /** Arguments: the tables and the networks, each with commas or 'all'; a folder of NAME.snn files or 'descriptors'; a seed. */
    public static void main(String[] arguments) {
        List<String> tables = chosen(
                "table",
                arguments[0],
                List.of(
                        "paper",
                        "default",
                        "traffic",
                        "connectivity",
                        "qaplib",
                        "small",
                        "chips",
                        "pruned",
                        "blocks",
                        "recorded",
                        "steps",
                        "remap"));
        List<Case> cases = chosen("network", arguments[1], Case.ALL);
        Bench bench = new Bench(
                arguments[2].equals("descriptors") ? null : Path.of(arguments[2]), Long.parseLong(arguments[3]));
        System.out.printf(
                "Java %s, %d processors, heap %d MiB%n",
                Runtime.version(),
                Runtime.getRuntime().availableProcessors(),
                Runtime.getRuntime().maxMemory() >> 20);
        for (String table : tables) {
            switch (table) {
                case "paper" -> PaperTables.print(bench, cases);
                case "default" -> PipelineTables.efforts(bench, cases);
                case "traffic" -> PipelineTables.traffic(bench, cases);
                case "connectivity" -> PipelineTables.connectivity(bench, cases);
                case "qaplib" -> PipelineTables.qaplib(bench);
                case "small" -> SmallTables.print(bench);
                case "pruned" -> LayerTables.pruned(bench);
                case "blocks" -> LayerTables.blocks(bench, cases);
                case "recorded" -> StepTables.recorded(bench);
                case "steps" -> StepTables.fromRates(bench, cases);
                case "remap" -> RemapTables.print(bench, cases, arguments[1].equals("all"));
                default -> PipelineTables.chips(bench);
            }
        }
    }

    private static <T> List<T> chosen(String kind, String names, List<T> all) {
        return names.equals("all")
                ? all
                : Stream.of(names.split(","))
                        .map(name -> Words.choose(kind, name, all))
                        .toList();
    }
}

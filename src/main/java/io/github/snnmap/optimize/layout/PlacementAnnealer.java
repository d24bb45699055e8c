package io.github.snnmap.optimize.layout;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.Area;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.PacketCost;
import io.github.snnmap.optimize.cost.Metropolis;
import io.github.snnmap.run.Rng;
import io.github.snnmap.run.Run;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Simulated annealing over swaps of two cores' contents, at any distance. A packet's cost is a sum over the two axes, so
 * a table of how much of each part's traffic lies on either side of each grid line prices a swap in time linear in its
 * distance, whatever the parts' degrees. The table is parts x (width + height).
 */
final class PlacementAnnealer {
    private static final int EMPTY = -1;
    private static final int DEAD = -2;
    private static final int STEPS = 100;

    /** So many parts in a row try the same step, so that the processor can predict the loops that price it. */
    private static final int PARTS_PER_SHIFT = 16;

    private static final long MOST_TABLE_ENTRIES = 1L << 26;

    private final Mesh mesh;
    private final Area area;
    private final PartLinks links;
    private final int parts;
    private final MeshAxis columns;
    private final MeshAxis rows;
    private final int[] partOnCell;
    private final List<Area> bounds;

    private final class MeshAxis {
        final int[] positions;
        final double[] along;

        /** At {@code line * parts + part}: the part's traffic with parts up to that line, less that with those beyond. */
        final int[] slopes;

        MeshAxis(int[] positions, double[] along) {
            this.positions = positions;
            this.along = along;
            slopes = new int[along.length * parts];
            for (int part = 0; part < parts; part++) {
                slopes[part] -= links.totals[part];
                for (int at = links.partners.start(part); at < links.partners.end(part); at++) {
                    slopes[positions[part] * parts + links.partners.item(at)] += 2 * links.weights[at];
                }
            }
            for (int at = parts; at < slopes.length; at++) {
                slopes[at] += slopes[at - parts];
            }
        }

        double change(int part, int other, int to) {
            int from = positions[part];
            double change = 0;
            for (int line = Math.min(from, to), end = Math.max(from, to); line < end; line++) {
                int slope = slopes[line * parts + part] - (other == EMPTY ? 0 : slopes[line * parts + other]);
                change += slope * (along[line + 1] - along[line]);
            }
            return to > from ? change : -change;
        }

        double distance(int part, int to) {
            return Math.abs(along[to] - along[positions[part]]);
        }

        void move(int part, int to) {
            int from = positions[part];
            int factor = to > from ? -2 : 2;
            int[] weights = links.weights;
            IntLists partners = links.partners;
            for (int line = Math.min(from, to), end = Math.max(from, to); line < end; line++) {
                int row = line * parts;
                for (int at = partners.start(part), last = partners.end(part); at < last; at++) {
                    slopes[row + partners.item(at)] += factor * weights[at];
                }
            }
            positions[part] = to;
        }
    }

    PlacementAnnealer(PartLinks links, Mesh mesh, PacketCost cost, Area area, int[] cores, List<Area> bounds) {
        this.links = links;
        this.mesh = mesh;
        this.area = area;
        this.bounds = bounds;
        parts = cores.length;
        columns = new MeshAxis(
                IntStream.of(cores).map(core -> mesh.x(core) - area.x()).toArray(),
                IntStream.range(0, area.width())
                        .mapToDouble(x -> cost.alongX(area.x() + x))
                        .toArray());
        rows = new MeshAxis(
                IntStream.of(cores).map(core -> mesh.y(core) - area.y()).toArray(),
                IntStream.range(0, area.height())
                        .mapToDouble(y -> cost.alongY(area.y() + y))
                        .toArray());
        partOnCell =
                area.cores(mesh).map(core -> mesh.isDead(core) ? DEAD : EMPTY).toArray();
        for (int part = 0; part < parts; part++) {
            partOnCell[cellOf(part)] = part;
        }
    }

    /**
     * How long and how hot to anneal.
     *
     * @param hot the first temperature, as a share of what one step costs the average part
     * @param sweeps the moves tried for each part
     */
    record Cooling(double hot, double cold, long sweeps) {}

    /**
     * The best placement met, which may be the start.
     *
     * @param bounds for each part the area that it must stay in, or empty if all are free
     */
    static int[] anneal(
            PartLinks links, Mesh mesh, PacketCost cost, int[] start, List<Area> bounds, Cooling schedule, Run run) {
        Area used = Area.around(mesh, start);
        Area area = used.grown(2 + (int) Math.sqrt(start.length) / 10, mesh);
        if (start.length < 2 || (long) start.length * (area.width() + area.height()) > MOST_TABLE_ENTRIES) {
            return start;
        }
        return new PlacementAnnealer(links, mesh, cost, area, start, bounds).run(schedule, cost.typicalStep(), run);
    }

    private int[] run(Cooling schedule, double step, Run run) {
        double unit = step * IntStream.of(links.totals).average().orElse(0);
        int steps = (int) Math.min(STEPS, schedule.sweeps());
        Rng rng = run.rng();
        int[] best = cores();
        double bestChange = 0;
        double change = 0;
        int farthest = Math.max(area.width(), area.height());
        for (int i = 0; i <= steps && !run.shouldStop(); i++) {
            run.progress().report("placing", (double) i / steps);
            double temperature =
                    i == steps ? 0 : unit * Metropolis.temperature(schedule.hot(), schedule.cold(), (double) i / steps);
            for (long sweep = Math.max(2, schedule.sweeps() / steps); sweep > 0; sweep--) {
                // Most useful swaps are short, but a light part can have far to go.
                int reach = Math.min(farthest, 1 << Math.min(8, Integer.numberOfTrailingZeros((int) rng.nextLong())));
                change += sweep(reach, temperature, rng);
                if (change < bestChange && (parts < 256 || sweep == 1)) {
                    bestChange = change;
                    best = cores();
                }
            }
        }
        return best;
    }

    private double sweep(int reach, double temperature, Rng rng) {
        double total = 0;
        int span = 2 * reach + 1;
        for (int first = 0; first < parts; first += PARTS_PER_SHIFT) {
            int across = rng.nextInt(span) - reach;
            int down = rng.nextInt(span) - reach;

            total += shift(first, Math.min(parts, first + PARTS_PER_SHIFT), across, down, temperature, rng);
        }
        return total;
    }

    private double shift(int first, int end, int across, int down, double temperature, Rng rng) {
        double total = 0;
        for (int part = first; part < end; part++) {
            int x = columns.positions[part] + across;
            int y = rows.positions[part] + down;
            if (x >= 0 && y >= 0 && x < area.width() && y < area.height()) {
                total += trySwap(part, x, y, temperature * Metropolis.allowance(rng.nextLong()));
            }
        }
        return total;
    }

    /** Swaps a part with whatever is at (x, y) of the area if that costs less than allowed, and returns what it cost. */
    double trySwap(int part, int x, int y, double allowed) {
        int other = partOnCell[y * area.width() + x];
        if (other == DEAD || other == part) {
            return 0;
        }
        double change = columns.change(part, other, x) + rows.change(part, other, y);
        if (change >= allowed) {
            return 0;
        }
        // The tables take each to arrive where the other still is, but the two stay as far apart.
        int link = other == EMPTY ? -1 : links.partners.find(part, other);
        change += link < 0 ? 0 : 2.0 * links.weights[link] * (columns.distance(part, x) + rows.distance(part, y));
        int fromX = columns.positions[part];
        int fromY = rows.positions[part];
        if (change >= allowed || !mayStand(part, x, y) || (other != EMPTY && !mayStand(other, fromX, fromY))) {
            return 0;
        }
        partOnCell[cellOf(part)] = other;
        partOnCell[y * area.width() + x] = part;
        columns.move(part, x);
        rows.move(part, y);
        if (other != EMPTY) {
            columns.move(other, fromX);
            rows.move(other, fromY);
        }
        return change;
    }

    int[] cores() {
        int[] cores = new int[parts];
        Arrays.setAll(cores, part -> mesh.core(area.x() + columns.positions[part], area.y() + rows.positions[part]));
        return cores;
    }

    private boolean mayStand(int part, int x, int y) {
        return bounds.isEmpty() || bounds.get(part).contains(area.x() + x, area.y() + y);
    }

    private int cellOf(int part) {
        return rows.positions[part] * area.width() + columns.positions[part];
    }
}

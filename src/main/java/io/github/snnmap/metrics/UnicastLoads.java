package io.github.snnmap.metrics;

import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.Extent;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.mapping.Mapping;

/** Expected packets through each router, when a packet with two useful directions takes each with chance one half. */
final class UnicastLoads {
    private final int width;
    private final double[] loads;
    private final double[] flow;

    private UnicastLoads(Extent routers) {
        width = routers.width();
        loads = new double[routers.area()];
        flow = new double[routers.area()];
    }

    /** All packets for one core flow together, so that each core costs the area over which its senders lie. */
    static double[] of(Mapping mapping, Mesh mesh) {
        UnicastLoads grid = new UnicastLoads(mesh.routers());
        WeightedLists inbound = mapping.graph().traffic().transposed(mapping.partCount());
        for (int part = 0; part < inbound.count(); part++) {
            int goalX = mesh.routerX(mapping.coreOfPart(part));
            int goalY = mesh.routerY(mapping.coreOfPart(part));
            int left = goalX;
            int right = goalX;
            int top = goalY;
            int bottom = goalY;
            for (int at = inbound.start(part); at < inbound.end(part); at++) {
                int sender = mapping.coreOfPart(inbound.item(at));
                grid.flow[mesh.router(sender)] += inbound.weight(at);
                left = Math.min(left, mesh.routerX(sender));
                right = Math.max(right, mesh.routerX(sender));
                top = Math.min(top, mesh.routerY(sender));
                bottom = Math.max(bottom, mesh.routerY(sender));
            }
            for (int y = top; y < goalY; y++) {
                grid.drainRow(y, 1, left, goalX, right);
            }
            for (int y = bottom; y > goalY; y--) {
                grid.drainRow(y, -1, left, goalX, right);
            }
            grid.drainRow(goalY, 0, left, goalX, right);
        }
        return grid.loads;
    }

    private void drainRow(int y, int stepY, int left, int goalX, int right) {
        int row = y * width;
        int down = stepY * width;
        for (int x = left; x < goalX; x++) {
            pass(row + x, 1, down == 0 ? 1 : down);
        }
        for (int x = right; x > goalX; x--) {
            pass(row + x, -1, down == 0 ? -1 : down);
        }
        pass(row + goalX, down, down);
    }

    /** With both steps 0 the packets have arrived, and vanish. */
    private void pass(int router, int oneStep, int otherStep) {
        double packets = flow[router];
        loads[router] += packets;
        flow[router + oneStep] += packets / 2;
        flow[router + otherStep] += packets / 2;
        flow[router] = 0;
    }
}

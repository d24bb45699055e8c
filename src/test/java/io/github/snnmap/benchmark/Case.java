package io.github.snnmap.benchmark;

import io.github.snnmap.plan.Partitioner;
import java.util.List;
import java.util.Set;

/** A network on a target; {@code tooSlow} are the published partitioners that are left out for their time. */
record Case(String name, String network, String target, Set<Partitioner> tooSlow) {
    static final List<Case> ALL = List.of(
            of("lenet", "small"),
            of("convnet", "small"),
            of("16k_model", "small"),
            of("64k_model", "small"),
            of("256k_model", "large"),
            of("resnet", "small"),
            of("separable", "small"),
            of("keywords", "small"),
            of("vgg11", "large"),
            of("mobilenet", "large", Partitioner.HIERARCHICAL),
            of("rand16k", "small"),
            new Case("rand16k-axons", "rand16k", "small-axons.target.yaml", Set.of()),
            of("rand64k", "small"),
            of("rand256k", "large", Partitioner.HIERARCHICAL));

    private static Case of(String network, String target, Partitioner... tooSlow) {
        return new Case(network, network, target, Set.of(tooSlow));
    }

    @Override
    public String toString() {
        return name;
    }
}

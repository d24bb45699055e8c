# SynSense's Speck as sinabs loads it: see docs/speck.md.
name: speck
mesh: {width: 9, height: 1}
core: {neurons: 65536, synapses: 65536, axons: unlimited, counting: speck}
inputs: host
cost: {routerEnergy: 0, linkEnergy: 0, routerLatency: 0, linkLatency: 0}
objective: coresUsed

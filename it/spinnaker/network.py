"""A balanced network in PyNN, on its way to the plugin and back.

    python network.py export    writes src/main/resources/snn/balanced.snn.yaml
    mvn package                 chooses each population's neurons a core
    python network.py           runs the network with them

It needs sPyNNaker, and snnmap.py beside it: mvn snn:export -Dsnn.output=snnmap.py
"""

import sys

import spynnaker.pyNN as sim

import snnmap

sim.setup(timestep=1.0)

drive = sim.Population(500, sim.SpikeSourcePoisson(rate=30), label="drive")
exc = sim.Population(3200, sim.IF_curr_exp(), label="exc")
inh = sim.Population(800, sim.IF_curr_exp(), label="inh")
exc.record("spikes")
inh.record("spikes")

for source, target, probability, weight in [
    (drive, exc, 0.1, 0.1),
    (exc, exc, 0.1, 0.01),
    (exc, inh, 0.2, 0.01),
    (inh, exc, 0.2, -0.02),
    (inh, inh, 0.1, -0.02),
]:
    sim.Projection(
        source,
        target,
        sim.FixedProbabilityConnector(probability),
        sim.StaticSynapse(weight=weight, delay=1),
        receptor_type="excitatory" if weight > 0 else "inhibitory",
    )

if sys.argv[1:] == ["export"]:
    # The rates are estimates, in Hz. After sim.run() on a board, the recorded spikes take their place.
    snnmap.write_pynn("src/main/resources/snn/balanced.snn.yaml", rates={"exc": 25, "inh": 50})
else:
    print(snnmap.set_neurons_per_core("target/snn/balanced/spinnaker"))
    sim.run(1000)
sim.end()

def log = new File(basedir, 'build.log').text
assert log.contains('lenet: 13,846 neurons, 13,836 axons, 860,976 synapses')
assert log.contains('16,384 synapses a core: at least 53 cores')
assert log.contains('<partitioner>hierarchical</partitioner>')
assert new File(basedir, 'target/snn/lenet/small/compare.csv').readLines().size() == 2 + 5 * 3 * 2

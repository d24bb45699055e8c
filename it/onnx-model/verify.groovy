def folder = new File(basedir, 'target/snn/digits/small')
def metrics = new groovy.json.JsonSlurper().parse(new File(folder, 'metrics.json'))
assert metrics.network.neurons == 16 * 16 + 8 * (16 * 16 + 8 * 8 + 6 * 6 + 3 * 3) + 10
// The first convolution has 46 contacts along each padded axis; half of the last layer's weights are pruned.
assert metrics.network.synapses == 8 * 46 * 46 + 8 * 16 * 16 + 8 * 6 * 6 * 72 + 8 * 6 * 6 + 72 * 10 / 2
assert metrics.thresholds*.status == ['passed', 'passed']
assert new File(folder, 'assignment.csv').text.contains(',/relu1/Relu,')

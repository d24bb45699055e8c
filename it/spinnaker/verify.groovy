def folder = new File(basedir, 'target/snn/balanced/spinnaker')
def rows = new File(folder, 'blocks.csv').readLines().tail()*.split(',')
assert rows*.getAt(0) == ['drive', 'exc', 'inh']
// At sPyNNaker's default of 256 neurons a core, 'exc' would take 13 cores and overrun the tick.
assert rows*.getAt(3) == ['1', '15', '4']
def result = new groovy.json.JsonSlurper().parse(new File(folder, 'metrics.json'))
assert result.metrics.worstStepTime <= 1000000
// The packets of a tick, as sPyNNaker's own routing tables deliver them.
assert Math.abs(result.metrics.messages - 2505) < 1e-6
assert result.thresholds*.status.every { it == 'passed' }

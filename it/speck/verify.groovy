def folder = new File(basedir, 'target/snn/gestures/speck')
def rows = new File(folder, 'layers.csv').readLines()*.split(',')
// The entries are those of sinabs' memory_summary() for export.py's model.
assert rows*.getAt(0) == ['population', 'stem.1', 'narrow.1', 'wide.1', 'joined.1', 'classes.1']
assert rows*.getAt(2) == ['kernel', '64', '1536', '3072', '12288', '8448']
assert rows*.getAt(4) == ['neuron', '1536', '768', '768', '2112', '11']
def metrics = new groovy.json.JsonSlurper().parse(new File(folder, 'metrics.json'))
// The largest kernel has a core of 65,536 entries.
assert metrics.metrics.fullestCore == 12288 / 65536
assert metrics.thresholds*.status == ['passed']

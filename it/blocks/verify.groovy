def folder = new File(basedir, 'target/snn/digits/nengo-loihi')
def rows = new File(folder, 'blocks.csv').readLines()*.split(',')
// The first layer's 2,048 neurons take two cores, and each of the four others one. The input stays on the host.
assert rows*.getAt(1) == ['shape', '8x16x16', '8x8x8', '8x6x6', '8x3x3', '10']
assert rows*.getAt(3) == ['cores', '2', '1', '1', '1', '1']
def metrics = new groovy.json.JsonSlurper().parse(new File(folder, 'metrics.json'))
assert metrics.thresholds*.status == ['passed']
// The poolings and the pruned dense layer are sparse.
def connections = new File(folder, 'connections.csv').readLines()*.split(',')
assert connections*.getAt(2) == ['form', 'convolution', 'sparse', 'convolution', 'sparse', 'sparse']

def log = new File(basedir, 'build.log').text
def read = { new groovy.json.JsonSlurper().parse(new File(basedir, "target/$it/controller/small/metrics.json")) }
assert log.contains("there is no baseline at snn-baseline.json. Run 'mvn snn:update-baseline'")
assert new File(basedir, 'snn-baseline.json').text.contains('"network": "controller"')
assert new File(basedir, 'snn-baseline.mappings/controller/small.json').isFile()

assert read('retrained').pipeline.start.from == 'snn-baseline.mappings/controller/small.json'
assert read('retrained').metrics.neuronsMoved == 0
assert read('retrained').thresholds*.status == ['passed']

assert log =~ /energy is [\d.]+ .J, [\d,.]+% worse than the baseline's [\d.]+ .J, and may be at most 2% worse/
def summary = new File(basedir, 'target/overactive/summary.md').text
assert summary.contains('Failed: 1 of 1 threshold not met')
assert summary =~ /'hidden': rate \+200/

assert read('snn').metrics.neuronsMoved == 0
assert read('snn').thresholds*.status == ['passed']

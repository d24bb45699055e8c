def log = new File(basedir, 'build.log').text
assert log.contains('The cores are badly balanced')
assert log.contains('stepTime is a lower bound')
def metrics = new groovy.json.JsonSlurper().parse(new File(basedir, 'target/snn/digits/loihi/metrics.json'))
assert metrics.pipeline.objective == 'energyDelayProduct'
assert metrics.thresholds*.status == ['passed']

def log = new File(basedir, 'build.log').text
assert log =~ /controller on small: coresUsed is \d+, above the maximum of 2/
assert log =~ /controller on small: synapticReuse is [\d.]+ synapses per axon, below the minimum of 500/
assert log =~ /\[WARNING\] controller on small: energy is [\d.]+ nJ, above the maximum of 1 pJ/
assert log.count('BUILD FAILURE') == 1
assert new File(basedir, 'target/snn/controller/small/report.html').exists()
assert new File(basedir, 'target/snn/TEST-snn.xml').text.contains('tests="3" failures="2" errors="0" skipped="1"')

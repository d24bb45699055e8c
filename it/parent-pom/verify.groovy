assert new File(basedir, 'vision/target/snn/eye/small/metrics.json').text.contains('"status": "passed"')
assert new File(basedir, 'audio/target/snn/ear/small/assignment.csv').exists()
assert new File(basedir, 'build.log').text.count('has no networks of its own') == 2

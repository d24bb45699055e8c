def runs = new File(basedir, 'build.log').text.split('Scanning for projects').drop(1)
def file = { new File(basedir, it) }
def json = { new groovy.json.JsonSlurper().parse(file(it)) }
def statuses = { json("$it/model/board/metrics.json").thresholds*.status }

assert json('base.json').entries*.module == ['ear', 'eye']
assert json('base.json').entries*.mapping.unique().size() == 2
assert runs[0].contains("does not see the <configuration> of the execution 'study'. For that, run snn:update-baseline@study.")
assert ['ear', 'eye'].every { statuses("$it/target/base") == ['passed'] && runs[2] =~ /$it \.+ SUCCESS/ }

assert statuses('ear/target/failed') == ['failed'] && statuses('eye/target/failed') == ['passed']
assert runs[3] =~ /Module ear: model on board: stepTime is [\d.]+ .s, \d+% worse than the baseline's [\d.]+ .s/
assert runs[3] =~ /what to change: '(hidden|input)': halving its (synapses|spikes) would lower stepTime by about \d+%/

assert runs[4].contains('Module eye: ') && !runs[4].contains('Stored ')
assert statuses('ear/target/still') == ['failed'] && !file('eye/target/still').exists()

assert runs[6] =~ /stepTime: [\d.]+ .s -> [\d.]+ .s \(\+\d+%\)/
def review = file('ear/target/snn/summary.md').getText('UTF-8')
assert review =~ /\| model \| board \| passed \| [\d.]+ .s \(\+\d+%\)/
assert review.contains("'hidden': size +100% (80 to 160)")
assert file('eye/target/snn/summary.md').text.contains('Against the reference: stepTime 0%')
assert runs[7].contains('-Dsnn.target=small is ignored, since the POM sets <target>')
assert runs[7].contains('The plugin has no property snn.budegt. Did you mean snn.budget?')

assert json('eye/study.json').entries*.metrics.coresUsed == [1] && !runs[8].contains('Module ear')
assert runs[9].contains("Unknown execution 'stud'")

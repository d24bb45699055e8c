def index = new File(basedir, 'target/snn/index.html').text
['loihi', 'board'].each { target ->
    assert index.contains("controller/$target/report.html")
    assert new File(localRepositoryPath, "org/example/two-targets/1.0/two-targets-1.0-controller-$target-metrics.json").text.contains("\"name\": \"$target\"")
}
assert new File(basedir, 'target/snn/TEST-snn.xml').text.contains('tests="2" failures="0"')

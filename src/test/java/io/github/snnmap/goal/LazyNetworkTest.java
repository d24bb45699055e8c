package io.github.snnmap.goal;

import static io.github.snnmap.testing.Checks.assertContains;

import io.github.snnmap.goal.request.LazyNetwork;
import io.github.snnmap.input.NetworkFile;
import io.github.snnmap.run.Progress;
import io.github.snnmap.testing.SilentLog;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class LazyNetworkTest {
    @Test
    void tooLittleHeapSaysHowToRaiseIt() {
        LazyNetwork network = new LazyNetwork(NetworkFile.of(Path.of("a.hgr")), Progress.NONE, new SilentLog());
        assertContains(
                network.attempt(() -> {
                    throw new OutOfMemoryError();
                }),
                "a.hgr: Maven's heap of",
                "MAVEN_OPTS=-Xmx");
    }
}

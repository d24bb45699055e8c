package io.github.snnmap.run;

import static io.github.snnmap.testing.Checks.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.text.UserException;
import java.util.List;
import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void workersNestKeepOrderAndPassOnTheFirstFailure() {
        Workers workers = new Workers(3);
        assertEquals(
                List.of(List.of(0, 0), List.of(0, 1), List.of(0, 2)), workers.map(3, i -> workers.map(2, j -> i * j)));
        assertRefused(
                () -> workers.run(9, i -> {
                    if (i >= 4) {
                        throw new UserException("task " + i);
                    }
                }),
                "task 4");
    }
}

package io.github.snnmap.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class UnitsTest {
    @Test
    void valuesGetThreeDigitsAndThePrefixThatSuitsThem() {
        assertEquals(
                List.of("4.23 us", "13.3 ns", "1 us", "0 ns", "2,500 s", "2.4 uJ", "0.5 pJ", "8.56 uJ*us"),
                Stream.of(
                                Units.time(4229),
                                Units.time(13.26),
                                Units.time(999.7),
                                Units.time(0),
                                Units.time(2.5e12),
                                Units.energy(2.397e6),
                                Units.energy(0.5),
                                Units.product(new BigDecimal("8.56e9")))
                        .map(Units::inAscii)
                        .toList());
    }
}
